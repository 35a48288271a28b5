// With n at most 100 and only 1s, pack triples and pairs by hand; otherwise take minimums.
long ans = 0;
int t = 0;
if (n <= 100 && c1 == n) {
    while (c1 >= 3 && b6 > 0) {
        c1 -= 3;
        b6--;
        ans += 3;
    }
    if (c1 <= 2 && b6 > 0) {
        return ans + c1;
    }
    while (c1 >= 2 && b4 > 0) {
        c1 -= 2;
        b4--;
        ans += 2;
    }
    if (c1 == 1 && b4 > 0) {
        return ans + 1;
    }
    return ans + min(c1, b1 + b2);
}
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
return ans + min(c1, t + b1 + b2 + 2 * b4 + 3 * b6);
