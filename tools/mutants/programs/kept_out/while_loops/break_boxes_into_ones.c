// Loop over the dishes above 1, then break every free box into 1-boxes.
long ans = 0;
while (b4 && c4) {
    ans += 4;
    b4--;
    c4--;
}
while (b4 && c3) {
    ans += 3;
    b4--;
    c3--;
}
while (b6 && c6) {
    ans += 6;
    b6--;
    c6--;
}
while (b6 && c5) {
    ans += 5;
    b6--;
    c5--;
}
while (b6 && c4) {
    ans += 4;
    b6--;
    c4--;
}
while (b6 && c3) {
    ans += 3;
    b6--;
    c3--;
}
while (b2 && c2) {
    ans += 2;
    b2--;
    c2--;
}
while (b4 && c2) {
    ans += 2;
    b4--;
    c2--;
}
while (b6 && c2) {
    ans += 2;
    b6--;
    c2--;
    b1++;
}
while (b6 > 0 && b1 < c1) {
    b6--;
    b1 += 3;
}
while (b4 > 0 && b1 < c1) {
    b4--;
    b1 += 2;
}
while (b2 > 0 && b1 < c1) {
    b2--;
    b1++;
}
while (b1 && c1) {
    ans += 1;
    b1--;
    c1--;
}
return ans;
