// With n at most 20, test every choice of 4s, 3s and 2s for fit; otherwise go size by size.
long res = 0;
if (n <= 20) {
    int sixes = min(c[6], b[6]);
    int fives = min(c[5], b[6] - sixes);
    int big = b[6] - sixes - fives;
    for (int i = 0; i <= c[4]; i++) {
        for (int j = 0; j <= c[3] && i + j <= b[4] + big; j++) {
            for (int k = 0; k <= c[2]; k++) {
                int wide = i + j + max(0, k - b[2]);
                if (wide > b[4] + big) {
                    break;
                }
                int room = b[1] + max(0, b[2] - k) + 2 * (b[4] + big - wide) + big - max(0, i + j - b[4]);
                res = max(res, 4 * i + 3 * j + 2 * k + min(c[1], room));
            }
        }
    }
    return res + 6 * sixes + 5 * fives;
}
for (int p = 6; p >= 1; p--) {
    for (int s = p; s <= 6; s++) {
        int k = min(c[p], b[s]);
        c[p] -= k;
        b[s] -= k;
        res += k * p;
        if (2 * p < s) {
            b[1] += k * (s / 2 - p);
        }
    }
}
res += min(c[1], b[1]);
return res;
