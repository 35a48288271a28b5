// Return as soon as everything fits or the large boxes are known to run out.
if (b6 >= n) {
    return c1 + 2 * c2 + 3 * c3 + 4 * c4 + 5 * c5 + 6 * c6;
}
if (b1 + b2 + b4 + b6 == 0) {
    return 0;
}
int exact = min(c2, b2);
c2 -= exact;
int single = min(c1, b1 + b2 - exact);
c1 -= single;
long ans = 2 * exact + single;
if (c6 >= b6) {
    ans += 6 * b6;
    b6 = 0;
} else {
    int fives = min(c5, b6 - c6);
    ans += 6 * c6 + 5 * fives;
    b6 -= c6 + fives;
}
int left = b4 + b6;
if (c4 >= left) {
    return ans + 4 * left;
}
ans += 4 * c4;
left -= c4;
if (c3 >= left) {
    return ans + 3 * left;
}
ans += 3 * c3;
left -= c3;
b6 = min(b6, left);
if (c2 >= left) {
    return ans + 2 * left + min(c1, b6);
}
ans += 2 * c2;
left -= c2;
if (c1 >= 2 * left + b6) {
    return ans + 2 * left + b6;
}
return ans + c1;
