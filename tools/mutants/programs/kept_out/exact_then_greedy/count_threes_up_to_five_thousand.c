// With n at most 5000, try every count of 3s to pack; otherwise pack as many as fit and go on in a fixed order.
int k = min(c6, b6);
long sum = 6 * k;
b6 -= k;
k = min(c5, b6);
sum += 5 * k;
b6 -= k;
k = min(c4, b4 + b6);
sum += 4 * k;
b4 -= k;
if (b4 < 0) {
    b6 += b4;
    b4 = 0;
}
k = min(c2, b2);
sum += 2 * k;
c2 -= k;
b1 += b2 - k;
int most = min(c3, b4 + b6);
if (n <= 5000) {
    long top = 0;
    for (int t = 0; t <= most; t++) {
        int four = max(b4 - t, 0);
        int six = b4 + b6 - t - four;
        int two = min(c2, four + six);
        int one = min(c1, b1 + 2 * four + 3 * six - 2 * two);
        top = max(top, 3 * t + 2 * two + one);
    }
    return sum + top;
}
sum += 3 * most;
if (most > b4) {
    b6 -= most - b4;
    b4 = 0;
} else {
    b4 -= most;
}
k = min(b6, min(c1, c2));
sum += 3 * k;
c1 -= k;
c2 -= k;
b6 -= k;
k = min(b6, c1 / 3);
sum += 3 * k;
c1 -= 3 * k;
b6 -= k;
int open = b4 + b6;
k = min(open, c2);
sum += 2 * k;
open -= k;
sum += min(c1, b1 + 2 * open);
return sum;
