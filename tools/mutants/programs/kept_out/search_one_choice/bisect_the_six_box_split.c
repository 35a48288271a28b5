// Binary search the slope of the total over how many 6-boxes go to the 1s and 2s instead of the large dishes.
int mid4 = min(b4, c4);
int mid3 = min(b4 - mid4, c3);
int low2 = min(b2, c2);
c[4] -= mid4;
c[3] -= mid3;
c[2] -= low2;
b4 -= mid4 + mid3;
b2 -= low2;
long best = 0;
int lo = 0;
int hi = b6;
while (lo <= hi) {
    int mid = (lo + hi) / 2;
    long f[2] = {0, 0};
    for (int d = 0; d < 2; d++) {
        int share = min(mid + d, b6);
        int other = b6 - share;
        for (int p = 6; p >= 3; p--) {
            int use = min(other, c[p]);
            other -= use;
            f[d] += use * p;
        }
        int twos = min(c[2], share + b4);
        f[d] += 2 * twos + min(c[1], b1 + b2 + 3 * share + 2 * (b4 - twos));
    }
    best = max(best, f[0]);
    if (f[1] > f[0]) {
        lo = mid + 1;
    } else {
        hi = mid - 1;
    }
}
return best + 4 * mid4 + 3 * mid3 + 2 * low2;
