// Dishes borrow from the next box up; the 1s' debt is paid in whole boxes, rounded up.
long ans = c1 + 2 * c2 + 3 * c3 + 4 * c4 + 5 * c5 + 6 * c6;
b6 -= c6;
if (b6 < 0) {
    ans += 6 * b6;
    b6 = 0;
}
b6 -= c5;
if (b6 < 0) {
    ans += 5 * b6;
    b6 = 0;
}
b4 -= c4;
if (b4 < 0) {
    b6 += b4;
    b4 = 0;
    if (b6 < 0) {
        ans += 4 * b6;
        b6 = 0;
    }
}
b4 -= c3;
if (b4 < 0) {
    b6 += b4;
    b4 = 0;
    if (b6 < 0) {
        ans += 3 * b6;
        b6 = 0;
    }
}
b2 -= c2;
if (b2 < 0) {
    b6 += b2;
    b1 -= b2;
    b2 = 0;
    if (b6 < 0) {
        b1 += b6;
        b4 += b6;
        b6 = 0;
        if (b4 < 0) {
            ans += 2 * b4;
            b4 = 0;
        }
    }
}
b1 -= c1;
if (b1 < 0) {
    b1 += b2;
}
if (b1 < 0) {
    int t = (1 - b1) / 2;
    b4 -= t;
    b1 += 2 * t;
    if (b4 < 0) {
        b1 += 2 * b4;
    }
}
if (b1 < 0) {
    int t = (2 - b1) / 3;
    b6 -= t;
    b1 += 3 * t;
    if (b6 < 0) {
        b1 += 3 * b6;
    }
}
if (b1 < 0) {
    ans += b1;
}
return ans;
