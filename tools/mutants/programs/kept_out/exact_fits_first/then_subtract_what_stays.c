// Cancel dishes against boxes of their own size, cross off what else fits, and subtract what stays from the whole meal.
long meal = c1 + 2 * c2 + 3 * c3 + 4 * c4 + 5 * c5 + 6 * c6;
int d1 = c1 - b1;
int d2 = c2 - b2;
int d4 = c4 - b4;
int d6 = c6 - b6;
int free6 = max(0, -d6);
int free4 = max(0, -d4);
int free2 = max(0, -d2);
long stays = 6 * max(0, d6);
stays += 5 * max(0, c5 - free6);
free6 = max(0, free6 - c5);
if (d4 > 0) {
    stays += 4 * max(0, d4 - free6);
    free6 = max(0, free6 - d4);
}
int d3 = c3 - free4;
free4 = max(0, -d3);
if (d3 > 0) {
    stays += 3 * max(0, d3 - free6);
    free6 = max(0, free6 - d3);
}
d1 -= free2 + free6;
int wide = free4 + free6;
if (d2 > wide) {
    stays += 2 * (d2 - wide);
} else {
    d1 -= 2 * (wide - max(0, d2));
}
if (d1 > 0) {
    stays += d1;
}
return meal - stays;
