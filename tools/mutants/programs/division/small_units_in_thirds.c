// In the 6-boxes, pool the units of 1s and 2s and divide by three unless 2s outnumber 1s.
long ans = 0;
int t = 0;
t = min(c6, b6);
ans += 6 * t;
c6 -= t;
b6 -= t;
t = min(c4, b4);
ans += 4 * t;
c4 -= t;
b4 -= t;
t = min(c2, b2);
ans += 2 * t;
c2 -= t;
b2 -= t;
t = min(c1, b1);
ans += t;
c1 -= t;
b1 -= t;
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
t = min(c2, b4);
ans += 2 * t;
c2 -= t;
b4 -= t;
t = min(c1, b2);
ans += t;
c1 -= t;
b2 -= t;
t = min((c1 + 1) / 2, b4);
if (t * 2 > c1) {
    ans += c1;
    c1 = 0;
} else {
    ans += t * 2;
    c1 -= t * 2;
}
if (c1 >= c2) {
    int units = c1 + 2 * c2;
    t = min(units / 3, b6);
    ans += t * 3;
    b6 -= t;
    if (b6 >= 1) {
        ans += units % 3;
    }
} else {
    t = min(c1, b6);
    ans += t * 3;
    b6 -= t;
    c2 -= t;
    ans += min(c2, b6) * 2;
}
return ans;
