// Count the loss of the large dishes and of the small ones apart, with 2s taking room from 1s.
long large = 6 * c6 + 5 * c5 + 4 * c4 + 3 * c3;
long small = 2 * c2 + c1;
long lost = 0;
if (c6 > b6) {
    lost += 6 * (c6 - b6) + 5 * c5;
    b6 = 0;
} else if (c6 + c5 > b6) {
    lost += 5 * (c6 + c5 - b6);
    b6 = 0;
} else {
    b6 -= c6 + c5;
}
if (c4 > b4 + b6) {
    lost += 4 * (c4 - b4 - b6) + 3 * c3;
    b4 = 0;
    b6 = 0;
} else if (c4 + c3 > b4 + b6) {
    lost += 3 * (c4 + c3 - b4 - b6);
    b4 = 0;
    b6 = 0;
} else if (c4 + c3 > b4) {
    b6 -= c4 + c3 - b4;
    b4 = 0;
} else {
    b4 -= c4 + c3;
}
large -= lost;
lost = 0;
int room = b1 + b2 + 2 * b4 + 3 * b6;
if (c2 > b2 + b4 + b6) {
    lost += 2 * (c2 - b2 - b4 - b6);
    room = b1 + b6;
} else if (c2 > b2) {
    room -= b2 + 2 * (c2 - b2);
} else {
    room -= c2;
}
if (c1 > room) {
    lost += c1 - room;
}
small -= lost;
return large + small;
