// Pack the large dishes, then split into cases by which small dishes and boxes remain.
int a6 = min(c6, b6);
int a5 = min(c5, b6 - a6);
b6 -= a6 + a5;
int a4 = min(c4, b4 + b6);
int a3 = min(c3, b4 + b6 - a4);
long big = a6 * 6 + a5 * 5 + a4 * 4 + a3 * 3;
if (c1 == 0 && c2 == 0) {
    return big;
}
b6 -= max(0, a4 + a3 - b4);
b4 = max(0, b4 - a4 - a3);
if (c1 == 0) {
    return big + min(c2, b2 + b4 + b6) * 2;
}
if (c2 <= b2) {
    return big + c2 * 2 + min(c1, b1 + b2 - c2 + b4 * 2 + b6 * 3);
}
big += b2 * 2;
c2 -= b2;
if (b6 == 0) {
    return big + min(c2 * 2 + c1, b4 * 2 + min(c1, b1));
}
if (c2 <= b6) {
    return big + c2 * 2 + min(c1, b1 + c2 + b4 * 2 + (b6 - c2) * 3);
}
if (c2 <= b6 + b4) {
    return big + c2 * 2 + min(c1, b1 + b6 + (b4 + b6 - c2) * 2);
}
return big + (b4 + b6) * 2 + min(c1, b1 + b6);
