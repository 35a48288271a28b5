// After the large dishes, ternary search how many 2s to pack, with the 1s in whatever room is left.
long big = 0;
for (int p = 6; p >= 5; p--) {
    int t = min(b6, c[p]);
    b6 -= t;
    big += t * p;
}
for (int p = 4; p >= 3; p--) {
    int t = min(b4 + b6, c[p]);
    b6 -= max(t - b4, 0);
    b4 = max(b4 - t, 0);
    big += t * p;
}
int cap = b1 + b2 + 2 * b4 + 3 * b6;
int l = 0;
int r = min(c2, b2 + b4 + b6);
while (r - l > 2) {
    int m1 = l + (r - l) / 3;
    int m2 = r - (r - l) / 3;
    long f1 = 2 * m1 + min(c1, cap - m1 - max(0, m1 - b2));
    long f2 = 2 * m2 + min(c1, cap - m2 - max(0, m2 - b2));
    if (f1 < f2) {
        l = m1 + 1;
    } else {
        r = m2 - 1;
    }
}
long small = 0;
for (int m = l; m <= r; m++) {
    small = max(small, 2 * m + min(c1, cap - m - max(0, m - b2)));
}
return big + small;
