// Give 6-boxes the 6s and 5s, fill the smaller boxes, and come back to the empty 6-boxes.
long ans = 0;
int empty = 0;
for (int i = 1; i <= b6; i++) {
    if (c6 > 0) {
        c6--;
        ans += 6;
    } else if (c5 > 0) {
        c5--;
        ans += 5;
    } else {
        empty++;
    }
}
for (int i = 1; i <= b2; i++) {
    if (c2 > 0) {
        c2--;
        ans += 2;
    } else {
        b1++;
    }
}
for (int i = 1; i <= b4; i++) {
    if (c4 > 0) {
        c4--;
        ans += 4;
    } else if (c3 > 0) {
        c3--;
        ans += 3;
    } else if (c2 > 0) {
        c2--;
        ans += 2;
    } else if (c1 >= 2) {
        c1 -= 2;
        ans += 2;
    } else {
        b1++;
    }
}
for (int i = 1; i <= empty; i++) {
    if (c4 > 0) {
        c4--;
        ans += 4;
    } else if (c3 > 0) {
        c3--;
        ans += 3;
    } else if (c2 >= 1 && c1 >= 1) {
        c1--;
        c2--;
        ans += 3;
    } else if (c2 > 0) {
        c2--;
        ans += 2;
    } else if (c1 >= 3) {
        c1 -= 3;
        ans += 3;
    } else if (c1 >= 2) {
        c1 -= 2;
        ans += 2;
    } else {
        b1++;
    }
}
if (c1 > b1) {
    return ans + b1;
}
return ans + c1;
