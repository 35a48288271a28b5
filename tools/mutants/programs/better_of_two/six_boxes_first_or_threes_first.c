// Either the 6-boxes choose first, or the 4-boxes take the 3s before the 4s; keep the better.
long best = 0;
for (int way = 0; way < 2; way++) {
    int d[7] = {0, c1, c2, c3, c4, c5, c6};
    int four = b4;
    int six = b6;
    long cur = 0;
    if (way == 1) {
        for (int p = 3; p <= 4; p++) {
            int k = min(d[p], four);
            d[p] -= k;
            four -= k;
            cur += p * k;
        }
    }
    for (int p = 6; p >= 3; p--) {
        int k = min(d[p], six);
        d[p] -= k;
        six -= k;
        cur += p * k;
    }
    for (int p = 4; p >= 3; p--) {
        int k = min(d[p], four);
        four -= k;
        cur += p * k;
    }
    int snug = min(d[2], b2);
    int loose = min(d[2] - snug, four + six);
    cur += 2 * (snug + loose);
    cur += min(d[1], b1 + b2 - snug + 2 * four + 3 * six - 2 * loose);
    best = max(best, cur);
}
return best;
