// Try every number of 3s in the 4-boxes, and pack the rest from the largest dish down.
int sixes = min(c6, b6);
int fives = min(c5, b6 - sixes);
int snug = min(c2, b2);
long best = 0;
for (int x = 0; x <= min(c3, b4); x++) {
    int four = b4 - x;
    int six = b6 - sixes - fives;
    long got = 3 * x;
    int k = min(c4, four + six);
    got += 4 * k;
    if (k > four) {
        six -= k - four;
        four = 0;
    } else {
        four -= k;
    }
    k = min(c3 - x, six);
    got += 3 * k;
    six -= k;
    k = min(c2 - snug, four + six);
    got += 2 * k;
    got += min(c1, b1 + b2 - snug + 2 * four + 3 * six - 2 * k);
    best = max(best, got);
}
return 6 * sixes + 5 * fives + 2 * snug + best;
