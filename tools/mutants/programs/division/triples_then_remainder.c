// Pack 1s as triples and pairs by division, then find a box for each remainder.
long ans = 0;
for (int s = 6; s > 1; s--) {
    for (int k = s; k < 7; k++) {
        int t = min(c[s], b[k]);
        ans += s * t;
        c[s] -= t;
        b[k] -= t;
        if (s == 2 && k == 6) {
            b[1] += t;
        }
    }
}
int ones = c[1];
if (ones / 3 >= b[6]) {
    ans += b[6] * 3;
    ones -= b[6] * 3;
} else {
    ans += ones / 3 * 3;
    b[6] -= ones / 3;
    ones %= 3;
    if (ones > 0 && b[6] > 0) {
        ans += ones;
        ones = 0;
    }
}
if (ones / 2 >= b[4]) {
    ans += b[4] * 2;
    ones -= b[4] * 2;
    b[4] = 0;
} else {
    ans += ones / 2 * 2;
    b[4] -= ones / 2;
    ones %= 2;
}
ans += min(ones, b[1] + b[2] + b[4]);
return ans;
