// Pair dishes with boxes by the space left over, from none up to five units.
long ans = 0;
int spare = 0;
for (int gap = 0; gap <= 5; gap++) {
    for (int s = 6; s > gap; s--) {
        int p = s - gap;
        int k = min(c[p], b[s]);
        c[p] -= k;
        b[s] -= k;
        ans += k * p;
        if (gap > p) {
            spare += k * (gap - p) / 2;
        }
    }
}
ans += min(c[1], spare);
return ans;
