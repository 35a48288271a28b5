// With n at most 100 and only 6-boxes, list the loads; otherwise pack size by size.
long ans = 0;
if (n <= 100 && b[1] == 0 && b[2] == 0 && b[4] == 0) {
    if (b[6] == 0) {
        return 0;
    }
    for (int p = 6; p >= 3; p--) {
        int k = min(c[p], b[6]);
        ans += k * p;
        b[6] -= k;
    }
    int t = min(b[6], min(c[1], c[2]));
    ans += 3 * t;
    b[6] -= t;
    c[1] -= t;
    c[2] -= t;
    if (c[2] > 0) {
        return ans + 2 * min(c[2], b[6]);
    }
    t = min(b[6], c[1] / 3);
    ans += 3 * t;
    if (b[6] > t) {
        ans += c[1] % 3;
    }
    return ans;
}
for (int p = 6; p >= 2; p--) {
    for (int s = 2; s <= 6; s += 2) {
        if (s >= p) {
            int t = min(c[p], b[s]);
            ans += t * p;
            c[p] -= t;
            b[s] -= t;
            if (p == 2 && s == 6) {
                b[1] += t;
            }
        }
    }
}
if (c[1] == 0) {
    return ans;
}
return ans + min(c[1], b[1] + b[2] + b[4] * 2 + b[6] * 3);
