// Place single dishes by growing waste, the exact fits first, and leave the 6-boxes' small loads and the 1s for the end.
long ans = 0;
for (int waste = 0; waste <= 3; waste++) {
    for (int box = 6; box > waste; box--) {
        int dish = box - waste;
        if (dish == 1 && box > 2) {
            continue;
        }
        int cnt = min(c[dish], b[box]);
        c[dish] -= cnt;
        b[box] -= cnt;
        ans += cnt * dish;
    }
}
while (b[6] > 0 && c[2] > 0) {
    b[6]--;
    c[2]--;
    ans += 2;
    if (c[1] > 0) {
        c[1]--;
        ans++;
    }
}
ans += min(c[1], 2 * b[4] + 3 * b[6]);
return ans;
