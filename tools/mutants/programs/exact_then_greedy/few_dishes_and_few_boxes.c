// With at most 100 dishes, 4-boxes and 6-boxes each, go box by box; otherwise compare counts.
long ans = 0;
if (n <= 100 && b4 <= 100 && b6 <= 100) {
    while (c2 > 0 && b2 > 0) {
        c2--;
        b2--;
        ans += 2;
    }
    for (int i = 0; i < b4; i++) {
        if (c4 > 0) {
            c4--;
            ans += 4;
        } else if (c3 > 0) {
            c3--;
            ans += 3;
        } else if (c2 > 0) {
            c2--;
            ans += 2;
        } else {
            b1 += 2;
        }
    }
    for (int i = 0; i < b6; i++) {
        if (c6 > 0) {
            c6--;
            ans += 6;
        } else if (c5 > 0) {
            c5--;
            ans += 5;
        } else if (c4 > 0) {
            c4--;
            ans += 4;
        } else if (c3 > 0) {
            c3--;
            ans += 3;
        } else if (c2 > 0) {
            c2--;
            b1++;
            ans += 2;
        } else {
            b1 += 3;
        }
    }
    return ans + min(c1, b1 + b2);
}
for (int p = 6; p >= 2; p--) {
    int fit = b[6];
    if (p <= 4) {
        fit += b[4];
    }
    if (p == 2) {
        fit += b[2];
    }
    int need = min(c[p], fit);
    ans += p * need;
    for (int s = p; need > 0; s++) {
        if (b[s] >= need) {
            b[s] -= need;
            if (s - p == 4) {
                b[1] += need;
            }
            need = 0;
        } else {
            need -= b[s];
            b[s] = 0;
        }
    }
}
return ans + min(c[1], b[1] + b[2] + b[4] * 2 + b[6] * 3);
