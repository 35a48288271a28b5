// With n at most 1000, find a box for each dish in turn; otherwise pack whole loads by division.
long ans = 0;
if (n <= 1000) {
    int gaps = 0;
    for (int p = 6; p >= 1; p--) {
        for (int i = 0; i < c[p]; i++) {
            if (p == 1 && gaps > 0) {
                gaps--;
                ans++;
                continue;
            }
            int s = p;
            while (s <= 6 && b[s] == 0) {
                s++;
            }
            if (s > 6) {
                break;
            }
            b[s]--;
            ans += p;
            gaps += max(0, s / 2 - p);
        }
    }
    return ans;
}
int t = 0;
t = min(c4, b4);
ans += 4 * t;
c4 -= t;
b4 -= t;
t = min(c3, b4);
ans += 3 * t;
c3 -= t;
b4 -= t;
t = min(c6, b6);
ans += 6 * t;
b6 -= t;
t = min(c5, b6);
ans += 5 * t;
b6 -= t;
t = min(c4, b6);
ans += 4 * t;
b6 -= t;
t = min(c3, b6);
ans += 3 * t;
b6 -= t;
t = min(c2, b2);
ans += 2 * t;
c2 -= t;
b2 -= t;
t = min(b6, min(c1, c2));
ans += 3 * t;
c1 -= t;
c2 -= t;
b6 -= t;
t = min(c2, b4);
ans += 2 * t;
c2 -= t;
b4 -= t;
t = min(c2, b6);
ans += 2 * t;
b6 -= t;
t = min(c1 / 3, b6);
ans += 3 * t;
c1 -= 3 * t;
b6 -= t;
return ans + min(c1, b1 + b2 + 2 * (b4 + b6));
