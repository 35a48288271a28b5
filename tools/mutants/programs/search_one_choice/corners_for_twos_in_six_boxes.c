// The number of 2s in 6-boxes is tried only where some count runs out.
long ans = 0;
int p = 6;
while (p >= 3) {
    int s = 6;
    if (p <= 4 && b[4] > 0) {
        s = 4;
    }
    int k = min(c[p], b[s]);
    ans += k * p;
    c[p] -= k;
    b[s] -= k;
    if (c[p] == 0 || s == 6) {
        p--;
    }
}
int corner[4] = {0, c[1], c[2] - b[2] - b[4], b[6]};
long best = 0;
for (int i = 0; i < 4; i++) {
    int x = corner[i];
    if (x > c[2]) {
        x = c[2];
    }
    if (x > b[6]) {
        x = b[6];
    }
    if (x < 0) {
        x = 0;
    }
    int small = min(c[2] - x, b[2]);
    int middle = min(c[2] - x - small, b[4]);
    int room = x + 3 * (b[6] - x) + 2 * (b[4] - middle) + b[2] - small + b[1];
    best = max(best, 2 * (x + small + middle) + min(room, c[1]));
}
return ans + best;
