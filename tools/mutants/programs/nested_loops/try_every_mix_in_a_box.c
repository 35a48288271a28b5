// For each box size upwards, take single large dishes, then try every legal mix of 2s and 1s.
long ans = 0;
for (int s = 1; s <= 6; s++) {
    if (s == 3 || s == 5) {
        continue;
    }
    for (int p = s; p >= 3; p--) {
        int t = min(b[s], c[p]);
        b[s] -= t;
        c[p] -= t;
        ans += t * p;
    }
    for (int x = 1; x >= 0; x--) {
        for (int y = 3; y >= 0; y--) {
            int w = 2 * x + y;
            if (w == 0 || w > s) {
                continue;
            }
            if (x + y >= 2 && w * 2 > s) {
                continue;
            }
            while (b[s] > 0 && c[2] >= x && c[1] >= y) {
                b[s]--;
                c[2] -= x;
                c[1] -= y;
                ans += w;
            }
        }
    }
}
return ans;
