// One loop for each size; the 1s open the largest box first and use up its places.
long ans = 0;
for (int i = 0; i < c6; i++) {
    if (b6 > 0) {
        b6--;
        ans += 6;
    }
}
for (int i = 0; i < c5; i++) {
    if (b6 > 0) {
        b6--;
        ans += 5;
    }
}
for (int i = 0; i < c4; i++) {
    if (b4 > 0) {
        b4--;
        ans += 4;
    } else if (b6 > 0) {
        b6--;
        ans += 4;
    }
}
for (int i = 0; i < c3; i++) {
    if (b4 > 0) {
        b4--;
        ans += 3;
    } else if (b6 > 0) {
        b6--;
        ans += 3;
    }
}
int room = 0;
for (int i = 0; i < c2; i++) {
    if (b2 > 0) {
        b2--;
        ans += 2;
    } else if (b6 > 0) {
        b6--;
        room++;
        ans += 2;
    } else if (b4 > 0) {
        b4--;
        ans += 2;
    }
}
for (int i = 0; i < c1; i++) {
    if (room > 0) {
        room--;
    } else if (b6 > 0) {
        b6--;
        room = 2;
    } else if (b4 > 0) {
        b4--;
        room = 1;
    } else if (b2 > 0) {
        b2--;
    } else if (b1 > 0) {
        b1--;
    } else {
        break;
    }
    ans++;
}
return ans;
