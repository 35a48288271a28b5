// Each round spends the smallest box left, until the boxes or the n dishes are gone.
long ans = 0;
while (n > 0) {
    int cap = b1 > 0 ? 1 : b2 > 0 ? 2 : b4 > 0 ? 4 : 6;
    if (cap == 1) {
        b1--;
    } else if (cap == 2) {
        b2--;
    } else if (cap == 4) {
        b4--;
    } else if (b6 > 0) {
        b6--;
    } else {
        break;
    }
    if (cap == 6 && c6 > 0) {
        c6--;
        n--;
        ans += 6;
        continue;
    }
    if (cap == 6 && c5 > 0) {
        c5--;
        n--;
        ans += 5;
        continue;
    }
    if (cap >= 4 && c4 > 0) {
        c4--;
        n--;
        ans += 4;
        continue;
    }
    if (cap >= 4 && c3 > 0) {
        c3--;
        n--;
        ans += 3;
        continue;
    }
    int room = (cap + 1) / 2;
    if (cap >= 2 && c2 > 0) {
        c2--;
        n--;
        ans += 2;
        room -= 2;
    }
    if (room > 0) {
        int ones = min(room, c1);
        c1 -= ones;
        n -= ones;
        ans += ones;
    }
}
return ans;
