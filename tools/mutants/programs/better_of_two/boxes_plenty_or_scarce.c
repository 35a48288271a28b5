// Take the large dishes upwards, or take them downwards and give no 6-box to a small dish.
int snug = min(c2, b2);
int small = b1 + b2 - snug;
c2 -= snug;
long plenty = 0;
int four = b4;
int six = b6;
for (int p = 3; p <= 6; p++) {
    int rest = c[p];
    if (p <= 4) {
        int k = min(rest, four);
        four -= k;
        rest -= k;
        plenty += p * k;
    }
    rest = min(rest, six);
    six -= rest;
    plenty += p * rest;
}
int twos = min(c2, four + six);
plenty += 2 * twos + min(c1, small + 2 * (four - twos) + 3 * six);
long scarce = 0;
for (int p = 6; p >= 3; p--) {
    int k = min(c[p], b6);
    b6 -= k;
    if (p <= 4) {
        int more = min(c[p] - k, b4);
        b4 -= more;
        k += more;
    }
    scarce += p * k;
}
twos = min(c2, b4);
scarce += 2 * twos + min(c1, small + 2 * (b4 - twos));
return 2 * snug + max(plenty, scarce);
