// Pack everything at once, then take out the smallest dishes while some balance is negative.
int six = b6 - c6 - c5;
while (six < 0) {
    if (c5 > 0) {
        c5--;
    } else {
        c6--;
    }
    six++;
}
int four = b4 - c4 - c3;
while (four + six < 0) {
    if (c3 > 0) {
        c3--;
    } else {
        c4--;
    }
    four++;
}
if (four < 0) {
    six += four;
    four = 0;
}
int two = b2 - c2;
while (two + four + six < 0) {
    c2--;
    two++;
}
int one = b1 + two + 2 * four + 3 * six - c1;
if (two < 0) {
    one += two;
}
while (one < 0) {
    c1--;
    one++;
}
return 6 * c6 + 5 * c5 + 4 * c4 + 3 * c3 + 2 * c2 + c1;
