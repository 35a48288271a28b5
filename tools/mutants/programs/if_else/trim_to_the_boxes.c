// Trim each count to the boxes still open to it, then see whether the small dishes run out of room.
if (b6 < c6) {
    c6 = b6;
    c5 = 0;
} else if (b6 < c6 + c5) {
    c5 = b6 - c6;
}
int six = b6 - c6 - c5;
if (b4 + six < c4) {
    c4 = b4 + six;
    c3 = 0;
} else if (b4 + six < c4 + c3) {
    c3 = b4 + six - c4;
}
int four = 0;
if (c3 + c4 < b4) {
    four = b4 - c3 - c4;
} else {
    six -= c3 + c4 - b4;
}
long ans = 6 * c6 + 5 * c5 + 4 * c4 + 3 * c3;
if (c2 < b2) {
    ans += 2 * c2;
    b1 += b2 - c2;
    c2 = 0;
} else {
    ans += 2 * b2;
    c2 -= b2;
}
if (c2 > four + six) {
    c2 = four + six;
}
if (c1 + 2 * c2 < b1 + 2 * four + 3 * six) {
    ans += c1 + 2 * c2;
} else {
    ans += b1 + 2 * four + 3 * six;
}
return ans;
