// For each load weight from 6 down, try the boxes upwards with a single dish, 1+2 or only 1s.
long ans = 0;
int box[4] = {1, 2, 4, 6};
int t = min(c[2], b[2]);
c[2] -= t;
b[2] -= t;
ans += 2 * t;
for (int w = 6; w >= 1; w--) {
    for (int k = 0; k < 4; k++) {
        int s = box[k];
        if (s < w) {
            continue;
        }
        t = min(c[w], b[s]);
        c[w] -= t;
        b[s] -= t;
        ans += w * t;
        if (w == 3 && s == 6) {
            t = min(b[s], min(c[1], c[2]));
            c[1] -= t;
            c[2] -= t;
            b[s] -= t;
            ans += 3 * t;
        }
        if (w >= 2 && 2 * w <= s) {
            t = min(c[1] / w, b[s]);
            c[1] -= w * t;
            b[s] -= t;
            ans += w * t;
        }
    }
}
return ans;
