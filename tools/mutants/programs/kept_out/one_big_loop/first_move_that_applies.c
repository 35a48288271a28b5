// Each round makes the first move that applies, exact fits before all others.
long ans = 0;
while (1) {
    if (c1 && b1) {
        c1--;
        b1--;
        ans += 1;
    } else if (c2 && b2) {
        c2--;
        b2--;
        ans += 2;
    } else if (c4 && b4) {
        c4--;
        b4--;
        ans += 4;
    } else if (c6 && b6) {
        c6--;
        b6--;
        ans += 6;
    } else if (c5 && b6) {
        c5--;
        b6--;
        ans += 5;
    } else if (c3 && b4) {
        c3--;
        b4--;
        ans += 3;
    } else if (c4 && b6) {
        c4--;
        b6--;
        ans += 4;
    } else if (c3 && b6) {
        c3--;
        b6--;
        ans += 3;
    } else if (c2 && b4) {
        c2--;
        b4--;
        ans += 2;
    } else if (c2 && b6) {
        c2--;
        b6--;
        b1++;
        ans += 2;
    } else if (b2) {
        b2--;
        b1++;
    } else if (b4) {
        b4--;
        b1 += 2;
    } else if (b6) {
        b6--;
        b1 += 3;
    } else {
        break;
    }
}
return ans;
