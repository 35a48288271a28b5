// After the 2-boxes, glue 1s into pairs that count as 2s; each free 6-box also has a place for a 1.
long sum = 0;
for (int p = 6; p >= 3; p--) {
    int box = (p + 1) / 2 * 2;
    while (box <= 6) {
        int q = min(c[p], b[box]);
        sum += q * p;
        c[p] -= q;
        b[box] -= q;
        box += 2;
    }
}
int exact = min(c[2], b[2]);
sum += exact * 2;
c[2] -= exact;
int singles = min(c[1], b[1] + b[2] - exact + b[6]);
sum += singles;
c[1] -= singles;
int pairs = c[1] / 2 + c[2];
int odd = c[1] % 2;
int wide = b[4] + b[6];
if (pairs < wide) {
    sum += pairs * 2 + odd;
} else {
    sum += wide * 2;
}
return sum;
