// Count opened boxes by the units they may still take, and move them down as 1s go in.
long ans = 0;
int size[4] = {1, 2, 4, 6};
int room[4] = {0, 0, 0, 0};
for (int p = 6; p > 0; p--) {
    for (int k = 0; k < 4; k++) {
        int s = size[k];
        if (p <= s && c[p] > 0) {
            int t = min(c[p], b[s]);
            ans += t * p;
            c[p] -= t;
            b[s] -= t;
            if (s / 2 > p) {
                room[s / 2 - p] += t;
            }
        }
    }
}
for (int r = 2; r >= 1; r--) {
    while (room[r] > 0 && c[1] > 0) {
        room[r]--;
        room[r - 1]++;
        c[1]--;
        ans++;
    }
}
return ans;
