// One chain serves every box; the box's number tells its size.
long ans = 0;
for (int i = 0; i < b1 + b2 + b4 + b6; i++) {
    int s = 6;
    if (i < b2) {
        s = 2;
    } else if (i < b2 + b1) {
        s = 1;
    } else if (i < b2 + b1 + b4) {
        s = 4;
    }
    int got = 0;
    if (s == 6 && c6 > 0) {
        c6--;
        got = 6;
    } else if (s == 6 && c5 > 0) {
        c5--;
        got = 5;
    } else if (s >= 4 && c4 > 0) {
        c4--;
        got = 4;
    } else if (s >= 4 && c3 > 0) {
        c3--;
        got = 3;
    } else if (s == 6 && c2 > 0 && c1 > 0) {
        c2--;
        c1--;
        got = 3;
    } else if (s == 6 && c1 >= 3) {
        c1 -= 3;
        got = 3;
    } else if (s >= 2 && c2 > 0) {
        c2--;
        got = 2;
    } else if (s >= 4 && c1 >= 2) {
        c1 -= 2;
        got = 2;
    } else if (c1 > 0) {
        c1--;
        got = 1;
    }
    ans += got;
}
return ans;
