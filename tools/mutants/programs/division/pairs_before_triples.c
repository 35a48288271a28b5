// Put pairs of 1s in the 4-boxes before triples in the 6-boxes, and settle the remainders by cases.
long res = 0;
int t = 0;
for (int p = 4; p >= 3; p--) {
    t = min(c[p], b[4]);
    res += p * t;
    c[p] -= t;
    b[4] -= t;
}
for (int p = 6; p >= 3; p--) {
    t = min(c[p], b[6]);
    res += p * t;
    b[6] -= t;
}
for (int k = 2; k <= 6; k += 2) {
    t = min(c[2], b[k]);
    res += 2 * t;
    c[2] -= t;
    b[k] -= t;
}
int single = b[1] + b[2] + t;
int pairs = min(c[1] / 2, b[4]);
res += 2 * pairs;
b[4] -= pairs;
c[1] -= 2 * pairs;
int triples = c[1] / 3;
int rest = c[1] % 3;
if (triples > b[6]) {
    rest += (triples - b[6]) * 3;
    triples = b[6];
}
res += 3 * triples;
b[6] -= triples;
if (rest == 2 && b[6] > 0) {
    res += 2;
} else if (rest == 1 && b[4] + b[6] > 0) {
    res += 1;
} else {
    res += min(rest, single);
}
return res;
