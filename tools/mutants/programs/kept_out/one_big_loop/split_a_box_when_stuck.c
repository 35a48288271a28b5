// Each round packs a dish; when only 1s can move, it splits a box into 1-boxes.
long ans = 0;
int moved = 1;
while (moved) {
    if (c1 > 0 && b1 > 0) {
        c1--;
        b1--;
        ans += 1;
    } else if (c2 > 0 && b2 > 0) {
        c2--;
        b2--;
        ans += 2;
    } else if (c4 > 0 && b4 > 0) {
        c4--;
        b4--;
        ans += 4;
    } else if (c3 > 0 && b4 > 0) {
        c3--;
        b4--;
        ans += 3;
    } else if (c2 > 0 && b4 > 0) {
        c2--;
        b4--;
        ans += 2;
    } else if (c6 > 0 && b6 > 0) {
        c6--;
        b6--;
        ans += 6;
    } else if (c5 > 0 && b6 > 0) {
        c5--;
        b6--;
        ans += 5;
    } else if (c4 > 0 && b6 > 0) {
        c4--;
        b6--;
        ans += 4;
    } else if (c3 > 0 && b6 > 0) {
        c3--;
        b6--;
        ans += 3;
    } else if (c2 > 0 && b6 > 0) {
        c2--;
        b6--;
        b1++;
        ans += 2;
    } else if (c1 > 0 && b2 > 0) {
        b2--;
        b1++;
    } else if (c1 > 0 && b4 > 0) {
        b4--;
        b1 += 2;
    } else if (c1 > 0 && b6 > 0) {
        b6--;
        b1 += 3;
    } else {
        moved = 0;
    }
}
return ans;
