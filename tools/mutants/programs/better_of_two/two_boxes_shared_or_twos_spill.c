// Either 2s stay in the 2-boxes and 1s go anywhere, or 2s go anywhere and 1s avoid the 2-boxes.
long ans = 0;
while (b6 > 0 && c6 + c5 > 0) {
    if (c6 > 0) {
        c6--;
        ans += 6;
    } else {
        c5--;
        ans += 5;
    }
    b6--;
}
while (b4 + b6 > 0 && c4 + c3 > 0) {
    if (c4 > 0) {
        c4--;
        ans += 4;
    } else {
        c3--;
        ans += 3;
    }
    if (b4 > 0) {
        b4--;
    } else {
        b6--;
    }
}
int snug = min(c2, b2);
ans += 2 * snug;
c2 -= snug;
long stay = min(c1, b1 + b2 - snug + 2 * b4 + 3 * b6);
long spill = 0;
while (c2 > 0 && b6 > 0) {
    c2--;
    b6--;
    b1++;
    spill += 2;
}
while (c2 > 0 && b4 > 0) {
    c2--;
    b4--;
    spill += 2;
}
spill += min(c1, b1 + 2 * b4 + 3 * b6);
return ans + max(stay, spill);
