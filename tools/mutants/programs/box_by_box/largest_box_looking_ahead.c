// Go through the boxes from the largest, taking only dishes that the smaller boxes cannot hold.
long sum = 0;
for (; b6 > 0; b6--) {
    if (c6) {
        sum += 6;
        c6--;
    } else if (c5) {
        sum += 5;
        c5--;
    } else if (c4 > b4) {
        sum += 4;
        c4--;
    } else if (c3 + c4 > b4) {
        sum += 3;
        c3--;
    } else if (c2 > b2) {
        sum += 2;
        c2--;
        b1++;
    } else {
        int k = min(3, c1);
        sum += k;
        c1 -= k;
    }
}
for (; b4 > 0; b4--) {
    if (c4) {
        sum += 4;
        c4--;
    } else if (c3) {
        sum += 3;
        c3--;
    } else if (c2 > b2) {
        sum += 2;
        c2--;
    } else {
        int k = min(2, c1);
        sum += k;
        c1 -= k;
    }
}
for (; b2 > 0; b2--) {
    if (c2) {
        sum += 2;
        c2--;
    } else if (c1) {
        sum++;
        c1--;
    }
}
return sum + min(b1, c1);
