// Pack all dishes above 1, then binary search for the most 1s whose groups find enough boxes.
long ans = 0;
int beside = 0;
for (int p = 6; p > 1; p--) {
    for (int s = p; s <= 6 && c[p] > 0; s++) {
        int k = min(c[p], b[s]);
        c[p] -= k;
        b[s] -= k;
        ans += p * k;
        if (p == 2 && s == 6) {
            beside = k;
        }
    }
}
int lo = 0;
int hi = c[1];
while (lo < hi) {
    int mid = (lo + hi + 1) / 2;
    int rest = mid - beside - b[1] - b[2];
    int ok = 0;
    if (rest <= 0) {
        ok = 1;
    } else if ((rest + 1) / 2 <= b[4]) {
        ok = 1;
    } else {
        rest -= 2 * b[4];
        if ((rest + 2) / 3 <= b[6]) {
            ok = 1;
        }
    }
    if (ok) {
        lo = mid;
    } else {
        hi = mid - 1;
    }
}
return ans + lo;
