// One while loop for each legal load, in order of units packed.
long ans = 0;
while (c6 > 0 && b6 > 0) {
    c6--;
    b6--;
    ans += 6;
}
while (c5 > 0 && b6 > 0) {
    c5--;
    b6--;
    ans += 5;
}
while (c4 > 0 && b4 > 0) {
    c4--;
    b4--;
    ans += 4;
}
while (c4 > 0 && b6 > 0) {
    c4--;
    b6--;
    ans += 4;
}
while (c3 > 0 && b4 > 0) {
    c3--;
    b4--;
    ans += 3;
}
while (c3 > 0 && b6 > 0) {
    c3--;
    b6--;
    ans += 3;
}
while (c2 > 0 && b2 > 0) {
    c2--;
    b2--;
    ans += 2;
}
while (c2 > 0 && c1 > 0 && b6 > 0) {
    c2--;
    c1--;
    b6--;
    ans += 3;
}
while (c1 >= 3 && b6 > 0) {
    c1 -= 3;
    b6--;
    ans += 3;
}
while (c2 > 0 && b4 > 0) {
    c2--;
    b4--;
    ans += 2;
}
while (c2 > 0 && b6 > 0) {
    c2--;
    b6--;
    ans += 2;
}
while (c1 >= 2 && b4 > 0) {
    c1 -= 2;
    b4--;
    ans += 2;
}
while (c1 >= 2 && b6 > 0) {
    c1 -= 2;
    b6--;
    ans += 2;
}
int boxes = b1 + b2 + b4 + b6;
while (c1 > 0 && boxes > 0) {
    c1--;
    boxes--;
    ans++;
}
return ans;
