// Divide the 1s by three for the 6-boxes, let the remainder take one more, then divide by two.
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
t = min(c2, b2);
ans += 2 * t;
c2 -= t;
b2 -= t;
t = min(c2, min(c1, b6));
ans += t * 3;
c1 -= t;
c2 -= t;
b6 -= t;
t = min(c2, b6);
ans += 2 * t;
c2 -= t;
b6 -= t;
t = min(c2, b4);
ans += 2 * t;
c2 -= t;
b4 -= t;
int q = c1 / 3;
int r = c1 % 3;
if (q < b6) {
    ans += q * 3;
    if (r == 2) {
        ans += 2;
    }
    if (r == 1) {
        ans += 1;
    }
    return ans;
}
ans += b6 * 3;
c1 = (q - b6) * 3 + r;
q = c1 / 2;
r = c1 % 2;
if (q < b4) {
    ans += q * 2 + r;
    return ans;
}
ans += b4 * 2;
c1 = (q - b4) * 2 + r;
return ans + min(c1, b1 + b2);
