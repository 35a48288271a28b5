// For each dish size, ask how far it spills into the larger boxes, and cut the count to what fits.
if (c6 > b6) {
    c6 = b6;
}
b6 -= c6;
if (c5 > b6) {
    c5 = b6;
}
b6 -= c5;
if (c4 <= b4) {
    b4 -= c4;
} else if (c4 <= b4 + b6) {
    b6 -= c4 - b4;
    b4 = 0;
} else {
    c4 = b4 + b6;
    b4 = 0;
    b6 = 0;
}
if (c3 <= b4) {
    b4 -= c3;
} else if (c3 <= b4 + b6) {
    b6 -= c3 - b4;
    b4 = 0;
} else {
    c3 = b4 + b6;
    b4 = 0;
    b6 = 0;
}
int room = b1;
if (c2 <= b2) {
    room += b2 - c2 + b4 * 2 + b6 * 3;
} else if (c2 <= b2 + b4) {
    room += (b2 + b4 - c2) * 2 + b6 * 3;
} else if (c2 <= b2 + b4 + b6) {
    int shared = c2 - b2 - b4;
    room += shared + (b6 - shared) * 3;
} else {
    c2 = b2 + b4 + b6;
    room += b6;
}
if (c1 > room) {
    c1 = room;
}
return c1 + c2 * 2 + c3 * 3 + c4 * 4 + c5 * 5 + c6 * 6;
