// Seat each 1 before the 2s, keeping back a box for every 2 that can have one.
long ans = 0;
for (int p = 6; p >= 3; p--) {
    for (int i = 0; i < c[p]; i++) {
        if (p <= 4 && b[4] > 0) {
            b[4]--;
            ans += p;
        } else if (b[6] > 0) {
            b[6]--;
            ans += p;
        }
    }
}
int seats = 0;
int keep = min(c[2], b[2] + b[4] + b[6]);
for (int i = 0; i < c[1]; i++) {
    int large = b[4] + b[6];
    if (b[1] > 0) {
        b[1]--;
    } else if (seats > 0) {
        seats--;
    } else if (b[2] > keep) {
        b[2]--;
    } else if (b[6] > 0 && keep > b[2]) {
        b[6]--;
        keep--;
        ans += 2;
    } else if (b[6] > 0) {
        b[6]--;
        seats += 2;
    } else if (large > 0 && large + b[2] > keep) {
        b[4]--;
        seats++;
    } else {
        break;
    }
    ans++;
}
for (int i = 0; i < keep; i++) {
    ans += 2;
}
return ans;
