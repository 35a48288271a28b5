// A ternary search finds how many 6-boxes go to the large dishes; the small dishes get the others.
long ans = 0;
int t = 0;
t = min(c[4], b[4]);
ans += 4 * t;
c[4] -= t;
b[4] -= t;
t = min(c[3], b[4]);
ans += 3 * t;
c[3] -= t;
b[4] -= t;
t = min(c[2], b[2]);
ans += 2 * t;
c[2] -= t;
b[2] -= t;
int lo = 0;
int hi = min(b[6], c[3] + c[4] + c[5] + c[6]);
long best = 0;
while (lo <= hi) {
    int third = (hi - lo) / 3;
    int at[2] = {lo + third, hi - third};
    int value[2] = {0, 0};
    for (int i = 0; i < 2; i++) {
        int given = at[i];
        for (int p = 6; p >= 3; p--) {
            t = min(given, c[p]);
            given -= t;
            value[i] += p * t;
        }
        int six = b[6] - at[i];
        int twos = min(c[2], b[4] + six);
        value[i] += 2 * twos + min(c[1], b[1] + b[2] + six + 2 * (b[4] + six - twos));
        best = max(best, value[i]);
    }
    if (value[0] <= value[1]) {
        lo = at[0] + 1;
    } else {
        hi = at[1] - 1;
    }
}
return ans + best;
