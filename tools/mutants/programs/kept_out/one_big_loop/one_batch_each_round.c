// Each round finds the first load that applies and packs it as many times as possible.
long ans = 0;
while (b[1] + b[2] + b[4] + b[6] > 0) {
    int p = 0;
    int s = 6;
    int k = 1;
    if (c[2] > 0 && b[2] > 0) {
        p = 2;
        s = 2;
    } else if (b[4] > 0 && c[4] + c[3] > 0) {
        p = c[4] > 0 ? 4 : 3;
        s = 4;
    } else if (b[6] > 0 && c[6] + c[5] > 0) {
        p = c[6] > 0 ? 6 : 5;
    } else if (b[6] > 0 && c[4] + c[3] > 0) {
        p = c[4] > 0 ? 4 : 3;
    } else if (b[6] > 0 && c[2] > 0) {
        p = 2;
    } else if (b[4] > 0 && c[2] > 0) {
        p = 2;
        s = 4;
    } else if (c[1] == 0) {
        break;
    } else {
        p = 1;
        if (b[1] > 0) {
            s = 1;
        } else if (b[2] > 0) {
            s = 2;
        } else if (b[4] > 0) {
            s = 4;
            k = min(c[1], 2);
        } else {
            k = min(c[1], 3);
        }
    }
    int t = min(c[p] / k, b[s]);
    c[p] -= t * k;
    b[s] -= t;
    ans += t * k * p;
    if (p == 2 && s == 6) {
        b[1] += t;
    }
}
return ans;
