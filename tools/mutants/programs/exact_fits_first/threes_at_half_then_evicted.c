// After the exact fits, 3s half fill the 6-boxes, then give way to 5s and 4s or move to 4-boxes.
long ans = 0;
for (int s = 6; s >= 1; s--) {
    int same = min(c[s], b[s]);
    ans += same * s;
    c[s] -= same;
    b[s] -= same;
}
int halves = min(c[3], b[6]);
c[3] -= halves;
b[6] -= halves;
ans += 3 * halves;
for (int p = 5; p >= 4; p--) {
    int fresh = min(c[p], b[6]);
    b[6] -= fresh;
    ans += p * fresh;
    int swapped = min(c[p] - fresh, halves);
    halves -= swapped;
    c[3] += swapped;
    ans += (p - 3) * swapped;
}
int k = min(c[3], b[4]);
b[4] -= k;
ans += 3 * k;
k = min(halves, b[4]);
b[4] -= k;
b[6] += k;
k = min(c[2], b[4] + b[6]);
ans += 2 * k;
ans += min(c[1], b[2] + 2 * b[4] + 3 * b[6] - 2 * k);
return ans;
