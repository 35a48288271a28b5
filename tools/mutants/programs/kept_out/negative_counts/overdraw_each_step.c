// Overdraw the boxes at each step and turn the shortfall back into dishes; 1s overdraw last.
long ans = 0;
b6 -= c6;
ans += 6 * c6;
c6 = 0;
if (b6 < 0) {
    c6 = -b6;
    ans -= 6 * c6;
    b6 = 0;
}
b6 -= c5;
ans += 5 * c5;
c5 = 0;
if (b6 < 0) {
    c5 = -b6;
    ans -= 5 * c5;
    b6 = 0;
}
b4 -= c4;
ans += 4 * c4;
c4 = 0;
if (b4 < 0) {
    c4 = -b4;
    ans -= 4 * c4;
    b4 = 0;
}
b6 -= c4;
ans += 4 * c4;
c4 = 0;
if (b6 < 0) {
    c4 = -b6;
    ans -= 4 * c4;
    b6 = 0;
}
b4 -= c3;
ans += 3 * c3;
c3 = 0;
if (b4 < 0) {
    c3 = -b4;
    ans -= 3 * c3;
    b4 = 0;
}
b6 -= c3;
ans += 3 * c3;
c3 = 0;
if (b6 < 0) {
    c3 = -b6;
    ans -= 3 * c3;
    b6 = 0;
}
b2 -= c2;
ans += 2 * c2;
c2 = 0;
if (b2 < 0) {
    c2 = -b2;
    ans -= 2 * c2;
    b2 = 0;
}
b4 -= c2;
ans += 2 * c2;
c2 = 0;
if (b4 < 0) {
    c2 = -b4;
    ans -= 2 * c2;
    b4 = 0;
}
int t = c2;
b6 -= t;
if (b6 < 0) {
    t += b6;
    b6 = 0;
}
ans += 2 * t;
c1 -= t;
ans += t;
if (c1 < 0) {
    return ans + c1;
}
c1 -= 3 * b6;
ans += 3 * b6;
if (c1 < 0) {
    return ans + c1;
}
c1 -= 2 * b4;
ans += 2 * b4;
if (c1 < 0) {
    return ans + c1;
}
c1 -= b1 + b2;
ans += b1 + b2;
if (c1 < 0) {
    ans += c1;
}
return ans;
