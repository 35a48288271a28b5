// Return early for one dish, no boxes or a small all-1s input, and settle the last 1s by cases.
if (b1 + b2 + b4 + b6 == 0) {
    return 0;
}
if (n == 1) {
    int p = c1 + 2 * c2 + 3 * c3 + 4 * c4 + 5 * c5 + 6 * c6;
    if (b6 > 0 || (p <= 4 && b4 > 0) || (p <= 2 && b2 > 0) || p == 1) {
        return p;
    }
    return 0;
}
if (n <= 100 && c2 + c3 + c4 + c5 + c6 == 0) {
    if (b1 + b2 >= n) {
        return n;
    }
    return min(n, b1 + b2 + b4 * 2 + b6 * 3);
}
long ans = 0;
int t = 0;
t = min(c6, b6);
ans += 6 * t;
c6 -= t;
b6 -= t;
t = min(c5, b6);
ans += 5 * t;
c5 -= t;
b6 -= t;
t = min(c4, b4);
ans += 4 * t;
c4 -= t;
b4 -= t;
t = min(c4, b6);
ans += 4 * t;
c4 -= t;
b6 -= t;
t = min(c3, b4);
ans += 3 * t;
c3 -= t;
b4 -= t;
t = min(c3, b6);
ans += 3 * t;
c3 -= t;
b6 -= t;
if (c1 == 0 && c2 == 0) {
    return ans;
}
t = min(c2, b2);
ans += 2 * t;
c2 -= t;
b2 -= t;
if (c1 == 0) {
    return ans + 2 * min(c2, b4 + b6);
}
t = min(c2, b4);
ans += 2 * t;
c2 -= t;
b4 -= t;
t = min(c2, b6);
ans += 2 * t;
b6 -= t;
b1 += t + b2;
if (c1 <= b1) {
    return ans + c1;
}
ans += b1;
c1 -= b1;
if (b4 == 0 && b6 == 0) {
    return ans;
}
if (c1 <= 2) {
    return ans + c1;
}
return ans + min(c1, 2 * b4 + 3 * b6);
