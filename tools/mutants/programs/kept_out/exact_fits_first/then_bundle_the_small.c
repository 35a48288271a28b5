// After the exact fits, tie the 1s and 2s into bundles of three units for the 6-boxes, and share out the rest two units a box.
int sizes[4] = {1, 2, 4, 6};
long res = 0;
for (int i = 0; i < 4; i++) {
    int s = sizes[i];
    if (c[s] >= b[s]) {
        res += b[s] * s;
        c[s] -= b[s];
        b[s] = 0;
    } else {
        res += c[s] * s;
        b[s] -= c[s];
        c[s] = 0;
    }
}
int moved = min(c[3], b[4]);
res += moved * 3;
c[3] -= moved;
b[4] -= moved;
for (int p = 5; p >= 3; p--) {
    moved = min(c[p], b[6]);
    res += moved * p;
    b[6] -= moved;
}
moved = min(c[1], b[2]);
res += moved;
c[1] -= moved;
int mixed = min(c[1], c[2]);
int bundles = min(b[6], mixed + (c[1] - mixed) / 3);
int units = c[1] + 2 * c[2] - 3 * bundles;
res += 3 * bundles;
res += min(units, 2 * (b[4] + b[6] - bundles));
return res;
