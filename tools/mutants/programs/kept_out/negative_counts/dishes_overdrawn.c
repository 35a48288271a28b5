// Pretend every box gets the dish, and hand boxes back when the dish count goes negative.
long ans = 0;
for (int k = 2; k <= 6; k += 2) {
    for (int s = k; s >= 2; s--) {
        int filled = b[k];
        c[s] -= b[k];
        b[k] = 0;
        if (c[s] < 0) {
            b[k] = -c[s];
            filled += c[s];
            c[s] = 0;
        }
        ans += filled * s;
        if (k == 6 && s == 2) {
            b[1] += filled;
        }
    }
}
c[1] -= b[1] + b[2];
ans += b[1] + b[2];
c[1] -= b[4] * 2;
ans += b[4] * 2;
c[1] -= b[6] * 3;
ans += b[6] * 3;
if (c[1] < 0) {
    ans += c[1];
}
return ans;
