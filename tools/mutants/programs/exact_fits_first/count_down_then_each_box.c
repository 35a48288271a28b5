// Count the exact fits down one by one, then give each free box the best load left.
long ans = 0;
while (c1 > 0 && b1 > 0) {
    c1--;
    b1--;
    ans++;
}
while (c2 > 0 && b2 > 0) {
    c2--;
    b2--;
    ans += 2;
}
while (c4 > 0 && b4 > 0) {
    c4--;
    b4--;
    ans += 4;
}
while (c6 > 0 && b6 > 0) {
    c6--;
    b6--;
    ans += 6;
}
for (int i = 0; i < b2 && c1 > 0; i++) {
    c1--;
    ans++;
}
for (int i = 0; i < b4; i++) {
    if (c3 > 0) {
        c3--;
        ans += 3;
    } else if (c2 > 0) {
        c2--;
        ans += 2;
    } else if (c1 > 1) {
        c1 -= 2;
        ans += 2;
    } else {
        ans += c1;
        c1 = 0;
        break;
    }
}
for (int i = 0; i < b6; i++) {
    if (c5 > 0) {
        c5--;
        ans += 5;
    } else if (c4 > 0) {
        c4--;
        ans += 4;
    } else if (c3 > 0) {
        c3--;
        ans += 3;
    } else if (c2 > 0 && c1 > 0) {
        c2--;
        c1--;
        ans += 3;
    } else if (c1 >= 3) {
        c1 -= 3;
        ans += 3;
    } else if (c2 > 0) {
        c2--;
        ans += 2;
    } else {
        ans += c1;
        break;
    }
}
return ans;
