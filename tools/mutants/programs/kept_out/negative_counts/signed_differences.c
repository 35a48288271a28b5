// Subtract boxes from dishes; the sign of each difference says which side is left over.
long got = 0;
int d = c2 - b2;
got += 2 * b2;
if (d < 0) {
    got += 2 * d;
    b1 -= d;
}
c2 = max(d, 0);
d = c4 - b4;
got += 4 * (b4 + min(d, 0));
c4 = max(d, 0);
b4 = max(-d, 0);
d = c3 - b4;
got += 3 * (b4 + min(d, 0));
c3 = max(d, 0);
b4 = max(-d, 0);
int waiting[4] = {c6, c5, c4, c3};
for (int i = 0; i < 4; i++) {
    b6 -= waiting[i];
    if (b6 < 0) {
        waiting[i] += b6;
        b6 = 0;
    }
    got += (6 - i) * waiting[i];
}
d = c2 - b4 - b6;
if (d > 0) {
    c2 -= d;
}
got += 2 * c2;
b4 -= c2;
d = c1 - b1 - 2 * b4 - 3 * b6;
got += c1;
if (d > 0) {
    got -= d;
}
return got;
