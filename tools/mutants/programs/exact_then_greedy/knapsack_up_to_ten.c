// With n at most 10, tabulate the most room for 1s by the number of 2s; otherwise use a formula.
long ans = 0;
for (int p = 6; p > 2; p--) {
    int low = 0;
    if (p <= 4) {
        low = min(c[p], b[4]);
    }
    int high = min(c[p] - low, b[6]);
    b[4] -= low;
    b[6] -= high;
    ans += p * (low + high);
}
if (n > 10) {
    int twos = min(c[2], b[2] + b[4] + b[6]);
    int room = b[1] + b[2] + 2 * b[4] + 3 * b[6] - 2 * twos + min(twos, b[2]);
    return ans + 2 * twos + min(room, c[1]);
}
int dp[11] = {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0};
int reach = 0;
for (int s = 2; s <= 6; s += 2) {
    for (int i = 0; i < b[s] && i < n; i++) {
        int top = min(reach + 1, c[2]);
        for (int j = top; j > 0; j--) {
            int with = dp[j - 1] + s / 6;
            if (j <= reach) {
                dp[j] = max(dp[j] + s / 2, with);
            } else {
                dp[j] = with;
            }
        }
        dp[0] += s / 2;
        reach = top;
    }
}
long best = 0;
for (int j = 0; j <= reach; j++) {
    best = max(best, 2 * j + min(c[1], dp[j] + b[1]));
}
return ans + best;
