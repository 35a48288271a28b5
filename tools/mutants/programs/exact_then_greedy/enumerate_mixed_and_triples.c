// With n at most 100, try every number of 1+2 and 1+1+1 boxes; otherwise count the room for 1s.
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
if (n <= 100) {
    long best = 0;
    for (int x = 0; x <= c1 && x <= c2 && x <= b6; x++) {
        for (int y = 0; x + 3 * y <= c1 && x + y <= b6; y++) {
            int ones = c1 - x - 3 * y;
            int wide = b4 + b6 - x - y;
            int snug = min(c2 - x, b2);
            int loose = min(c2 - x - snug, wide);
            int room = b1 + b2 - snug + 2 * (wide - loose);
            best = max(best, 3 * (x + y) + 2 * (snug + loose) + min(ones, room));
        }
    }
    return ans + best;
}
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
c2 -= t;
b6 -= t;
return ans + min(c1, b1 + b2 + 2 * b4 + 3 * b6 + t);
