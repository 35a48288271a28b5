// Cancel each size against its own boxes, and split into cases by what remains.
int e1 = min(c1, b1);
int e2 = min(c2, b2);
int e4 = min(c4, b4);
int e6 = min(c6, b6);
long ans = e1 + 2 * e2 + 4 * e4 + 6 * e6;
int ones = c1 - e1;
int twos = c2 - e2;
int four = b4 - e4;
int six = b6 - e6;
if (c5 >= six) {
    ans += 5 * six;
    six = 0;
} else {
    ans += 5 * c5;
    six -= c5;
}
if (c4 > e4) {
    int k = min(c4 - e4, six);
    ans += 4 * k;
    six -= k;
}
if (c3 >= four + six) {
    return ans + 3 * (four + six) + min(ones, b2 - e2);
}
ans += 3 * c3;
if (c3 > four) {
    six -= c3 - four;
    four = 0;
} else {
    four -= c3;
}
if (twos == 0) {
    ans += min(ones, b2 - e2 + 2 * four + 3 * six);
} else if (twos >= four + six) {
    ans += 2 * (four + six) + min(ones, six);
} else {
    ans += min(ones + 2 * twos, 2 * four + 3 * six);
}
return ans;
