// With n at most 100, try every count of 2s in 4-boxes and in 6-boxes; otherwise pool the boxes that are large enough.
int snug = min(c2, b2);
int twos = c2 - snug;
int singles = b1 + b2 - snug;
long ans = 0;
if (n <= 100) {
    for (int x = 0; x <= twos && x <= b4; x++) {
        for (int y = 0; x + y <= twos && y <= b6; y++) {
            int mid = b4 - x;
            int top = b6 - y;
            long cur = 2 * (x + y);
            for (int p = 6; p >= 3; p--) {
                int low = 0;
                if (p <= 4) {
                    low = min(c[p], mid);
                }
                int high = min(c[p] - low, top);
                mid -= low;
                top -= high;
                cur += p * (low + high);
            }
            cur += min(c1, singles + y + 2 * mid + 3 * top);
            if (cur > ans) {
                ans = cur;
            }
        }
    }
} else {
    int t6 = min(c6, b6);
    int t5 = min(c5, b6 - t6);
    int pool = b4 + b6 - t6 - t5;
    int t4 = min(c4, pool);
    int t3 = min(c3, pool - t4);
    int t2 = min(twos, pool - t4 - t3);
    int roomy = b6 - t6 - t5 - max(0, t4 + t3 - b4);
    int t1 = min(c1, singles + 2 * (pool - t4 - t3 - t2) + roomy);
    ans = 6 * t6 + 5 * t5 + 4 * t4 + 3 * t3 + 2 * t2 + t1;
}
return ans + 2 * snug;
