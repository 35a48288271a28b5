// For each box size upwards, try the dishes downwards, then groups of 1s from the largest allowed.
int cap[4] = {1, 2, 4, 6};
int most[4] = {1, 1, 2, 3};
long total = 0;
for (int k = 0; k < 4; k++) {
    int left = b[cap[k]];
    for (int s = cap[k]; s > 1; s--) {
        int used = min(left, c[s]);
        left -= used;
        c[s] -= used;
        total += used * s;
        if (s + 1 <= most[k]) {
            int added = min(used, c[1]);
            c[1] -= added;
            total += added;
        }
    }
    for (int g = most[k]; g > 0; g--) {
        int used = min(left, c[1] / g);
        left -= used;
        c[1] -= used * g;
        total += used * g;
    }
}
return total;
