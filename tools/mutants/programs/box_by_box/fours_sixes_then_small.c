// Visit the 2-boxes for 2s, then the 4-boxes, the 6-boxes and last the small boxes for 1s.
long ans = 0;
int spare = 0;
int later = 0;
for (int i = 0; i < b2; i++) {
    if (c2 > 0) {
        c2--;
        ans += 2;
    } else {
        spare++;
    }
}
for (int i = 0; i < b4; i++) {
    if (c4 > 0) {
        c4--;
        ans += 4;
    } else if (c3 > 0) {
        c3--;
        ans += 3;
    } else if (c2 > 0) {
        c2--;
        ans += 2;
    } else {
        later++;
    }
}
for (int i = 0; i < b6; i++) {
    if (c6 > 0) {
        c6--;
        ans += 6;
    } else if (c5 > 0) {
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
    } else if (c1 == 2) {
        c1 -= 2;
        ans += 2;
    } else if (c1 == 1) {
        c1--;
        ans++;
    }
}
for (int i = 0; i < later; i++) {
    if (c1 >= 2) {
        c1 -= 2;
        ans += 2;
    } else if (c1 == 1) {
        c1--;
        ans++;
    }
}
for (int i = 0; i < b1 + spare; i++) {
    if (c1 > 0) {
        c1--;
        ans++;
    }
}
return ans;
