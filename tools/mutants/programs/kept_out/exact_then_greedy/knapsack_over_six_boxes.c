// With n at most 30, run a knapsack over the 6-boxes that large dishes use; otherwise hand those boxes out from the top.
int fours = min(c4, b4);
int threes = min(c3, b4 - fours);
long base = 4 * fours + 3 * threes;
c[4] -= fours;
c[3] -= threes;
b4 -= fours + threes;
if (n <= 30) {
    int dp[32] = {0};
    int limit = min(b6, n);
    for (int p = 3; p <= 6; p++) {
        for (int i = 0; i < c[p]; i++) {
            for (int j = limit; j > 0; j--) {
                dp[j] = max(dp[j], dp[j - 1] + p);
            }
        }
    }
    long best = 0;
    for (int used = 0; used <= limit; used++) {
        int rest = b6 - used;
        for (int two = 0; two <= min(c2, b2 + b4 + rest); two++) {
            int tight = min(two, b2);
            int slots = b1 + b2 + 2 * b4 + 3 * rest - tight - 2 * (two - tight);
            best = max(best, dp[used] + 2 * two + min(c1, slots));
        }
    }
    return base + best;
}
int size = 6;
while (size > 2 && b6 > 0) {
    if (c[size] == 0) {
        size--;
    } else {
        c[size]--;
        b6--;
        base += size;
    }
}
while (c2 > 0 && b2 + b4 + b6 > 0) {
    if (b2 > 0) {
        b2--;
    } else if (b4 > 0) {
        b4--;
    } else {
        b6--;
        b1++;
    }
    c2--;
    base += 2;
}
return base + min(c1, b1 + b2 + 2 * b4 + 3 * b6);
