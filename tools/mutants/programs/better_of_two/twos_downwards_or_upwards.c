// The 2s take the largest boxes first, or the smallest first and a 6-box only with a 1.
long base = 0;
for (int p = 6; p >= 3; p--) {
    for (int s = p + p % 2; s <= 6; s += 2) {
        int m = min(c[p], b[s]);
        base += m * p;
        c[p] -= m;
        b[s] -= m;
    }
}
int x6 = min(c[2], b[6]);
int x4 = min(c[2] - x6, b[4]);
int x2 = min(c[2] - x6 - x4, b[2]);
long down = 2 * (x6 + x4 + x2);
down += min(c[1], b[1] + (b[2] - x2) + 2 * (b[4] - x4) + 3 * (b[6] - x6) + x6);
int y2 = min(c[2], b[2]);
int y4 = min(c[2] - y2, b[4]);
int y6 = min(min(c[2] - y2 - y4, c[1]), b[6]);
long up = 2 * (y2 + y4) + 3 * y6;
up += min(c[1] - y6, b[1] + (b[2] - y2) + 2 * (b[4] - y4) + 3 * (b[6] - y6));
if (down > up) {
    return base + down;
}
return base + up;
