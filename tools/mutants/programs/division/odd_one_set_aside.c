// Use the small boxes first, set an odd 1 aside, and hand it back after the 4-boxes.
long ans = 0;
int t = 0;
if (c2 > 0 && b2 > 0) {
    t = min(b2, c2);
    c2 -= t;
    b2 -= t;
    ans += t * 2;
}
if (c1 > 0 && b1 > 0) {
    t = min(b1, c1);
    c1 -= t;
    b1 -= t;
    ans += t;
}
if (c1 > 0 && b2 > 0) {
    t = min(b2, c1);
    c1 -= t;
    b2 -= t;
    ans += t;
}
if (c4 > 0 && b4 > 0) {
    t = min(b4, c4);
    c4 -= t;
    b4 -= t;
    ans += t * 4;
}
if (c3 > 0 && b4 > 0) {
    t = min(b4, c3);
    c3 -= t;
    b4 -= t;
    ans += t * 3;
}
if (c2 > 0 && b4 > 0) {
    t = min(b4, c2);
    c2 -= t;
    b4 -= t;
    ans += t * 2;
}
int odd = c1 % 2;
int pairs = c1 / 2;
t = min(pairs, b4);
ans += 2 * t;
pairs -= t;
b4 -= t;
if (odd == 1 && b4 > 0) {
    ans++;
    odd = 0;
    b4--;
}
c1 = pairs * 2 + odd;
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
t = min(c3, b6);
ans += 3 * t;
c3 -= t;
b6 -= t;
t = min(c2, b6);
b6 -= t;
ans += 2 * t;
t = min(t, c1);
c1 -= t;
ans += t;
t = min(c1 / 3, b6);
ans += 3 * t;
b6 -= t;
if (b6 > 0 && c1 % 3 != 0) {
    ans += c1 % 3;
}
return ans;
