// After the smaller boxes and 1+2, end with lone 2s, with triples, or with triples and a remainder.
long res = 0;
for (int s = 1; s <= 6; s++) {
    int least = 2;
    if (s == 6) {
        least = 3;
    }
    for (int p = s; p >= least; p--) {
        int q = min(b[s], c[p]);
        b[s] -= q;
        c[p] -= q;
        res += q * p;
    }
    if (s < 6) {
        int q = min(c[1], b[s] * max(1, s / 2));
        c[1] -= q;
        res += q;
    }
}
int mixed = min(b[6], min(c[1], c[2]));
res += 3 * mixed;
b[6] -= mixed;
c[1] -= mixed;
c[2] -= mixed;
long twos = 2 * min(c[2], b[6]);
long triples = 3 * min(c[1] / 3, b[6]);
long ragged = 0;
if (b[6] > 0 && c[1] % 3 != 0) {
    ragged = c[1] % 3 + 3 * min(c[1] / 3, b[6] - 1);
}
return res + max(twos, max(triples, ragged));
