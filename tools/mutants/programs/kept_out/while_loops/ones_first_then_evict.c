// Seat the large dishes, fill all other room with 1s, then let each 2 in by evicting 1s if need be.
long ans = 0;
int size = 6;
while (size > 2) {
    while (size <= 4 && c[size] != 0 && b[4] != 0) {
        ans += size;
        c[size] -= 1;
        b[4] -= 1;
    }
    while (c[size] != 0 && b[6] != 0) {
        ans += size;
        c[size] -= 1;
        b[6] -= 1;
    }
    size -= 1;
}
int spare = b[1] + b[2] + b[4] * 2 + b[6] * 3;
while (c[1] != 0 && spare != 0) {
    ans += 1;
    c[1] -= 1;
    spare -= 1;
}
while (c[2] != 0 && b[2] != 0) {
    ans += 2;
    c[2] -= 1;
    b[2] -= 1;
    spare -= 1;
}
int wide = b[4] + b[6];
while (c[2] != 0 && wide != 0) {
    ans += 2;
    c[2] -= 1;
    wide -= 1;
    spare -= 2;
}
while (spare < 0) {
    ans -= 1;
    spare += 1;
}
return ans;
