// Fill every free 6-box with 1+2, swap each missing 2 for 1+1, and refund the missing 1s.
long ans = 0;
c6 -= b6;
ans += 6 * b6;
b6 = 0;
if (c6 < 0) {
    ans += 6 * c6;
    b6 = -c6;
    c6 = 0;
}
c4 -= b4;
ans += 4 * b4;
b4 = 0;
if (c4 < 0) {
    ans += 4 * c4;
    b4 = -c4;
    c4 = 0;
}
c5 -= b6;
ans += 5 * b6;
b6 = 0;
if (c5 < 0) {
    ans += 5 * c5;
    b6 = -c5;
    c5 = 0;
}
c4 -= b6;
ans += 4 * b6;
b6 = 0;
if (c4 < 0) {
    ans += 4 * c4;
    b6 = -c4;
    c4 = 0;
}
c3 -= b4;
ans += 3 * b4;
b4 = 0;
if (c3 < 0) {
    ans += 3 * c3;
    b4 = -c3;
    c3 = 0;
}
c3 -= b6;
ans += 3 * b6;
b6 = 0;
if (c3 < 0) {
    ans += 3 * c3;
    b6 = -c3;
    c3 = 0;
}
c2 -= b2;
ans += 2 * b2;
b2 = 0;
if (c2 < 0) {
    ans += 2 * c2;
    b2 = -c2;
    c2 = 0;
}
ans += 3 * b6 + 2 * b4;
c1 -= b6;
c2 -= b6;
c2 -= b4;
if (c2 < 0) {
    c1 += 2 * c2;
    c2 = 0;
}
c1 -= b2;
ans += b2;
c1 -= b1;
ans += b1;
if (c1 < 0) {
    ans += c1;
    c1 = 0;
}
return ans;
