// Charge each size to its smallest box, pass any debt to the next box, and refund what stays unpaid.
long ans = 6 * c6;
b6 -= c6;
if (b6 < 0) {
    ans += 6 * b6;
    b6 = 0;
}
ans += 5 * c5;
b6 -= c5;
if (b6 < 0) {
    ans += 5 * b6;
    b6 = 0;
}
ans += 4 * c4;
b4 -= c4;
if (b4 < 0) {
    b6 += b4;
    b4 = 0;
}
if (b6 < 0) {
    ans += 4 * b6;
    b6 = 0;
}
ans += 3 * c3;
b4 -= c3;
if (b4 < 0) {
    b6 += b4;
    b4 = 0;
}
if (b6 < 0) {
    ans += 3 * b6;
    b6 = 0;
}
ans += 2 * c2;
b2 -= c2;
if (b2 < 0) {
    b4 += b2;
    b2 = 0;
}
if (b4 < 0) {
    b6 += b4;
    b1 -= b4;
    b4 = 0;
}
if (b6 < 0) {
    ans += 2 * b6;
    b1 += b6;
    b6 = 0;
}
ans += c1;
b1 += b2 + 2 * b4 + 3 * b6 - c1;
if (b1 < 0) {
    ans += b1;
}
return ans;
