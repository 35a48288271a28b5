// Try every number of 6-boxes that take 1+2, and pack the rest without mixing sizes.
long ans = 0;
int t = 0;
t = min(c6, b6);
ans += 6 * t;
b6 -= t;
t = min(c5, b6);
ans += 5 * t;
b6 -= t;
t = min(c4, b4);
ans += 4 * t;
c4 -= t;
b4 -= t;
t = min(c4, b6);
ans += 4 * t;
b6 -= t;
t = min(c3, b4);
ans += 3 * t;
c3 -= t;
b4 -= t;
t = min(c3, b6);
ans += 3 * t;
b6 -= t;
long best = 0;
int limit = min(b6, min(c1, c2));
for (int k = 0; k <= limit; k++) {
    int twos = c2 - k;
    int in2 = min(twos, b2);
    int in4 = min(twos - in2, b4);
    int in6 = min(twos - in2 - in4, b6 - k);
    int room = b1 + (b2 - in2) + 2 * (b4 - in4) + 3 * (b6 - k - in6);
    long cur = 3 * k + 2 * (in2 + in4 + in6) + min(c1 - k, room);
    best = max(best, cur);
}
return ans + best;
