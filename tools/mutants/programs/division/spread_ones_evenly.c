// Spread the 1s evenly over the free boxes of each kind, by quotient and remainder.
long ans = 0;
int t = 0;
t = min(c4, b4);
ans += 4 * t;
c4 -= t;
b4 -= t;
t = min(c6, b6);
ans += 6 * t;
c6 -= t;
b6 -= t;
t = min(c5, b6);
ans += 5 * t;
c5 -= t;
b6 -= t;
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
t = min(c2, b2);
ans += 2 * t;
c2 -= t;
b2 -= t;
t = min(c2, b4);
ans += 2 * t;
c2 -= t;
b4 -= t;
t = min(c2, b6);
ans += 2 * t;
b6 -= t;
b1 += t;
if (b6 > 0) {
    int each = c1 / b6;
    int extra = c1 % b6;
    if (each >= 3) {
        each = 3;
        extra = 0;
    }
    t = each * b6 + extra;
    ans += t;
    c1 -= t;
}
if (b4 > 0) {
    int each = c1 / b4;
    int extra = c1 % b4;
    if (each >= 2) {
        each = 2;
        extra = 0;
    }
    t = each * b4 + extra;
    ans += t;
    c1 -= t;
}
t = min(c1, b2);
ans += t;
c1 -= t;
b2 -= t;
t = min(c1, b1);
ans += t;
c1 -= t;
b1 -= t;
return ans;
