// Each dish tries the boxes below 6 first; those that fail queue for the 6-boxes.
long ans = 0;
int w[7] = {0, 0, 0, 0, 0, 0, 0};
w[6] = c[6];
w[5] = c[5];
for (int p = 4; p >= 1; p--) {
    for (int i = 1; i <= c[p]; i++) {
        if (p == 1 && b[1] > 0) {
            b[1]--;
            ans += p;
        } else if (p <= 2 && b[2] > 0) {
            b[2]--;
            ans += p;
        } else if (b[4] > 0) {
            b[4]--;
            ans += p;
            if (p == 1) {
                b[1]++;
            }
        } else {
            w[p]++;
        }
    }
}
int room = 0;
for (int p = 6; p >= 1; p--) {
    for (int i = 1; i <= w[p]; i++) {
        if (p == 1 && room > 0) {
            room--;
            ans++;
        } else if (b[6] > 0) {
            b[6]--;
            ans += p;
            if (p == 2) {
                room += 1;
            } else if (p == 1) {
                room += 2;
            }
        }
    }
}
return ans;
