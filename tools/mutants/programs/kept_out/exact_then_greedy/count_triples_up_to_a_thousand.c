// With n at most 1000, try every count of 6-boxes with three 1s; otherwise fill the spare 6-boxes one by one as full as they go.
long got = 0;
int need[4] = {6, 6, 4, 4};
for (int i = 0; i < 4; i++) {
    int dish = 6 - i;
    int own = min(c[dish], b[need[i]]);
    b[need[i]] -= own;
    int borrowed = min(c[dish] - own, b[6]);
    b[6] -= borrowed;
    got += dish * (own + borrowed);
}
int alone = min(c2, b2);
c2 -= alone;
b2 -= alone;
got += 2 * alone;
if (n <= 1000) {
    long best = 0;
    for (int triples = 0; triples <= b[6] && 3 * triples <= c1; triples++) {
        int six = b[6] - triples;
        int in6 = min(c2, six);
        int in4 = min(c2 - in6, b[4]);
        int space = b1 + b2 + in6 + 2 * (six - in6 + b[4] - in4);
        best = max(best, 3 * triples + 2 * (in6 + in4) + min(c1 - 3 * triples, space));
    }
    return got + best;
}
for (int i = 0; i < b[6]; i++) {
    int load = 0;
    if (c2 > 0) {
        c2--;
        load = 2;
    }
    int add = min(c1, 3 - load);
    c1 -= add;
    got += load + add;
}
int late = min(c2, b[4]);
got += 2 * late;
got += min(c1, b1 + b2 + 2 * (b[4] - late));
return got;
