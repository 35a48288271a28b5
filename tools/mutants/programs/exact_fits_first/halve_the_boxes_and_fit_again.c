// After the exact fits and the dishes that pass half, halve every box and fit exactly again.
long sum = 0;
int size[4] = {6, 4, 2, 1};
for (int i = 0; i < 4; i++) {
    int s = size[i];
    int k = min(c[s], b[s]);
    sum += s * k;
    c[s] -= k;
    b[s] -= k;
}
for (int s = 6; s >= 4; s -= 2) {
    for (int p = s - 1; 2 * p > s; p--) {
        int k = min(c[p], b[s]);
        sum += p * k;
        c[p] -= k;
        b[s] -= k;
    }
}
int half[4] = {0, b[2], b[4], b[6]};
for (int h = 3; h >= 1; h--) {
    int k = min(c[h], half[h]);
    sum += h * k;
    c[h] -= k;
    half[h] -= k;
}
for (int p = 2; p >= 1; p--) {
    for (int h = 3; h >= p; h--) {
        int k = min(c[p], half[h]);
        sum += p * k;
        c[p] -= k;
        half[h] -= k;
        half[h - p] += k;
    }
}
return sum;
