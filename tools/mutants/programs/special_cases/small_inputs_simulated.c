// Simulate box by box when n is at most 100, with a short cut for large dishes; count otherwise.
long ans = 0;
if (n <= 100 && c[1] == 0 && c[2] == 0) {
    for (int p = 6; p >= 3; p--) {
        for (int i = 0; i < c[p]; i++) {
            if (p < 5 && b[4] > 0) {
                b[4]--;
                ans += p;
            } else if (b[6] > 0) {
                b[6]--;
                ans += p;
            }
        }
    }
    return ans;
}
for (int s = 1; s <= 6; s++) {
    if (s == 3 || s == 5) {
        continue;
    }
    if (n <= 100) {
        for (int i = 0; i < b[s] && i < n; i++) {
            int p = s;
            while (p > 0 && c[p] == 0) {
                p--;
            }
            if (p == 0) {
                break;
            }
            c[p]--;
            while (p < s / 2 && c[1] > 0) {
                c[1]--;
                p++;
            }
            ans += p;
        }
    } else {
        int room = 0;
        for (int p = s; p >= 1; p--) {
            int t = min(c[p], b[s]);
            c[p] -= t;
            b[s] -= t;
            ans += p * t;
            if (p < s / 2) {
                room += t * (s / 2 - p);
            }
        }
        room = min(room, c[1]);
        c[1] -= room;
        ans += room;
    }
}
return ans;
