// With n at most 100, drop 1s until each number of 2s fits; otherwise divide the 1s into groups.
long sum = 0;
for (int p = 4; p >= 3; p--) {
    int k = min(c[p], b[4]);
    sum += p * k;
    c[p] -= k;
    b[4] -= k;
}
for (int p = 6; p >= 3; p--) {
    int k = min(c[p], b[6]);
    sum += p * k;
    b[6] -= k;
}
if (n < 101) {
    long best = 0;
    int ones = c[1];
    for (int twos = 0; twos <= c[2] && twos <= b[2] + b[4] + b[6]; twos++) {
        int in2 = min(twos, b[2]);
        int in6 = min(twos - in2, b[6]);
        int in4 = twos - in2 - in6;
        while (ones - in6 - b[1] - (b[2] - in2) > 2 * (b[4] - in4) + 3 * (b[6] - in6)) {
            ones--;
        }
        best = max(best, 2 * twos + ones);
    }
    return sum + best;
}
int alone = b[1];
for (int s = 2; s <= 6; s += 2) {
    int k = min(c[2], b[s]);
    sum += 2 * k;
    c[2] -= k;
    b[s] -= k;
    if (s == 6) {
        alone += k;
    }
}
for (int g = 3; g >= 1; g--) {
    int k = min(c[1] / g, b[2 * g]);
    sum += g * k;
    c[1] -= g * k;
    if (g > 1) {
        b[2 * g - 2] += b[2 * g] - k;
    } else {
        alone += b[2] - k;
    }
}
return sum + min(c[1], alone);
