// Run the small loads heaviest first, and again with 2-boxes first and 1+1 before a lone 2.
long large = 0;
for (int s = 4; s <= 6; s += 2) {
    for (int p = s; p > 2; p--) {
        int k = min(c[p], b[s]);
        large += k * p;
        c[p] -= k;
        b[s] -= k;
    }
}
int ones[7] = {1, 3, 0, 0, 0, 2, 2};
int twos[7] = {1, 0, 1, 1, 1, 0, 0};
int box[7] = {6, 6, 2, 4, 6, 4, 6};
int order[14] = {0, 1, 2, 3, 4, 5, 6, 2, 0, 1, 5, 3, 4, 6};
long best = 0;
for (int start = 0; start < 14; start += 7) {
    int left[7] = {0, b[1], b[2], 0, b[4], 0, b[6]};
    int x = c[1];
    int y = c[2];
    long cur = 0;
    for (int i = start; i < start + 7; i++) {
        int j = order[i];
        int k = left[box[j]];
        if (ones[j] > 0) {
            k = min(k, x / ones[j]);
        }
        if (twos[j] > 0) {
            k = min(k, y);
        }
        left[box[j]] -= k;
        x -= k * ones[j];
        y -= k * twos[j];
        cur += k * (ones[j] + 2 * twos[j]);
    }
    cur += min(x, left[1] + left[2] + left[4] + left[6]);
    if (cur > best) {
        best = cur;
    }
}
return large + best;
