// Add to the loss as soon as a size has tried all its boxes; 1s go in threes, twos and alone.
long total = c1 + c2 * 2 + c3 * 3 + c4 * 4 + c5 * 5 + c6 * 6;
long lost = 0;
int t = 0;
t = min(c6, b6);
c6 -= t;
b6 -= t;
lost += 6 * c6;
t = min(c5, b6);
c5 -= t;
b6 -= t;
lost += 5 * c5;
t = min(c4, b4);
c4 -= t;
b4 -= t;
t = min(c4, b6);
c4 -= t;
b6 -= t;
lost += 4 * c4;
t = min(c3, b4);
c3 -= t;
b4 -= t;
t = min(c3, b6);
c3 -= t;
b6 -= t;
lost += 3 * c3;
t = min(c2, b2);
c2 -= t;
b2 -= t;
t = min(c2, b4);
c2 -= t;
b4 -= t;
t = min(b6, min(c1, c2));
c1 -= t;
c2 -= t;
b6 -= t;
t = min(c2, b6);
c2 -= t;
b6 -= t;
lost += 2 * c2;
t = min(c1 / 3, b6);
c1 -= 3 * t;
b6 -= t;
if (c1 <= 2 && b6 > 0) {
    c1 = 0;
}
t = min(c1 / 2, b4);
c1 -= 2 * t;
b4 -= t;
if (c1 == 1 && b4 > 0) {
    c1 = 0;
}
if (c1 > b1 + b2) {
    lost += c1 - b1 - b2;
}
return total - lost;
