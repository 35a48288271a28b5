// Try every number of 2s in the 4-boxes; the other 2s take 2-boxes and then 6-boxes.
long fixed = 0;
for (int p = 6; p >= 3; p--) {
    if (p < 5) {
        int k = min(c[p], b[4]);
        fixed += k * p;
        c[p] -= k;
        b[4] -= k;
    }
    int k6 = min(c[p], b[6]);
    fixed += k6 * p;
    b[6] -= k6;
}
long ans = 0;
for (int x = 0; x <= c[2] && x <= b[4]; x++) {
    long cur = fixed + 2 * x;
    int rest = c[2] - x;
    int places = b[1] + 2 * (b[4] - x);
    if (rest <= b[2]) {
        cur += 2 * rest;
        places += b[2] - rest + 3 * b[6];
    } else if (rest <= b[2] + b[6]) {
        cur += 2 * rest;
        places += 3 * b[6] - 2 * (rest - b[2]);
    } else {
        cur += 2 * (b[2] + b[6]);
        places += b[6];
    }
    cur += min(c[1], places);
    if (cur > ans) {
        ans = cur;
    }
}
return ans;
