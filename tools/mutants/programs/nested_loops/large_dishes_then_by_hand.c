// Nested loops pack the dishes from 3 up; the 1s and 2s follow load by load.
long ans = 0;
for (int i = 6; i >= 3; i--) {
    for (int j = i; j <= 6; j++) {
        if (j == 3 || j == 5) {
            continue;
        }
        while (c[i] > 0 && b[j] > 0) {
            c[i]--;
            b[j]--;
            ans += i;
        }
    }
}
for (int j = 2; j <= 6; j += 2) {
    while (c[2] > 0 && b[j] > 0) {
        c[2]--;
        b[j]--;
        ans += 2;
        if (j == 6 && c[1] > 0) {
            c[1]--;
            ans++;
        }
    }
}
for (int k = 3; k >= 2; k--) {
    for (int j = 2 * k; j <= 6; j += 2) {
        while (c[1] >= k && b[j] > 0) {
            c[1] -= k;
            b[j]--;
            ans += k;
        }
    }
}
for (int j = 1; j <= 6; j++) {
    if (j != 3 && j != 5) {
        int t = min(c[1], b[j]);
        c[1] -= t;
        ans += t;
    }
}
return ans;
