// Clear the smaller boxes, then drop the smallest dishes from the queue for the 6-boxes.
long total = 6 * c6 + 5 * c5 + 4 * c4 + 3 * c3 + 2 * c2 + c1;
int t = 0;
t = min(c1, b1);
c1 -= t;
b1 -= t;
t = min(c2, b2);
c2 -= t;
b2 -= t;
t = min(c1, b2);
c1 -= t;
b2 -= t;
t = min(c4, b4);
c4 -= t;
b4 -= t;
t = min(c3, b4);
c3 -= t;
b4 -= t;
t = min(c2, b4);
c2 -= t;
b4 -= t;
if (c1 >= 2 * b4) {
    c1 -= 2 * b4;
} else {
    c1 = 0;
}
int over = c2 + c3 + c4 + c5 + c6 - b6;
if (over <= 0) {
    c1 -= c2;
    c1 += 3 * over;
    if (c1 > 0) {
        total -= c1;
    }
    return total;
}
t = min(over, c2);
total -= 2 * t;
over -= t;
c2 -= t;
if (c1 > c2) {
    total -= c1 - c2;
}
t = min(over, c3);
total -= 3 * t;
over -= t;
t = min(over, c4);
total -= 4 * t;
over -= t;
t = min(over, c5);
total -= 5 * t;
over -= t;
total -= 6 * over;
return total;
