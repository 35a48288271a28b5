// Pack the dishes above 1 greedily, then binary search the most 1s for which enough boxes remain.
long packed = 0;
int halves = 0;
int p = 6;
while (p >= 2) {
    int s = p;
    while (s < 6 && b[s] == 0) {
        s++;
    }
    int moved = min(c[p], b[s]);
    if (moved == 0) {
        p--;
        continue;
    }
    c[p] -= moved;
    b[s] -= moved;
    packed += moved * p;
    if (p == 2 && s == 6) {
        halves = moved;
    }
}
int lo = 0;
int hi = c[1];
while (lo < hi) {
    int mid = (lo + hi + 1) / 2;
    int rest = max(0, mid - halves - b[1] - b[2]);
    rest -= 2 * min(b[4], (rest + 1) / 2);
    if ((rest + 2) / 3 <= b[6]) {
        lo = mid;
    } else {
        hi = mid - 1;
    }
}
return packed + lo;
