// With n at most 100, try every number of 4s and 3s in the 4-boxes; otherwise take minimums.
long ans = 0;
int t = 0;
t = min(c6, b6);
ans += 6 * t;
b6 -= t;
t = min(c5, b6);
ans += 5 * t;
b6 -= t;
t = min(c2, b2);
ans += 2 * t;
c2 -= t;
b2 -= t;
if (n <= 100) {
    long best = 0;
    for (int x = min(c4, b4); x >= 0; x--) {
        for (int y = min(c3, b4 - x); y >= 0; y--) {
            int fours = min(c4 - x, b6);
            int threes = min(c3 - y, b6 - fours);
            int free6 = b6 - fours - threes;
            int wide = b4 - x - y + free6;
            int twos = min(c2, wide);
            long cur = 4 * (x + fours) + 3 * (y + threes) + 2 * twos;
            cur += min(c1, b1 + b2 + free6 + 2 * (wide - twos));
            if (cur > best) {
                best = cur;
            }
        }
    }
    ans += best;
} else {
    t = min(c1, b1 + b2);
    ans += t;
    c1 -= t;
    t = min(c4, b4);
    ans += 4 * t;
    c4 -= t;
    b4 -= t;
    t = min(c3, b4);
    ans += 3 * t;
    c3 -= t;
    b4 -= t;
    t = min(c2, b4);
    ans += 2 * t;
    c2 -= t;
    b4 -= t;
    t = min(c1, 2 * b4);
    ans += t;
    c1 -= t;
    t = min(c4, b6);
    ans += 4 * t;
    b6 -= t;
    t = min(c3, b6);
    ans += 3 * t;
    b6 -= t;
    ans += min(3 * b6, c1 + 2 * min(c2, b6));
}
return ans;
