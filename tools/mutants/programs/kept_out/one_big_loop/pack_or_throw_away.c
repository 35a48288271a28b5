// Each round packs the largest dish, or throws its whole size away when no box suits it.
long ans = 0;
while (c1 + c2 + c3 + c4 + c5 + c6 > 0) {
    if (c6 > 0 || c5 > 0) {
        if (b6 == 0) {
            c6 = 0;
            c5 = 0;
        } else if (c6 > 0) {
            c6--;
            b6--;
            ans += 6;
        } else {
            c5--;
            b6--;
            ans += 5;
        }
        continue;
    }
    if (c4 > 0 || c3 > 0) {
        if (b4 > 0) {
            b4--;
        } else if (b6 > 0) {
            b6--;
        } else {
            c4 = 0;
            c3 = 0;
            continue;
        }
        if (c4 > 0) {
            c4--;
            ans += 4;
        } else {
            c3--;
            ans += 3;
        }
        continue;
    }
    if (c2 > 0) {
        if (b2 > 0) {
            b2--;
        } else if (b4 > 0) {
            b4--;
        } else if (b6 > 0) {
            b6--;
            if (c1 > 0) {
                c1--;
                ans++;
            }
        } else {
            c2 = 0;
            continue;
        }
        c2--;
        ans += 2;
        continue;
    }
    int k = 1;
    if (b6 > 0) {
        b6--;
        k = c1 >= 3 ? 3 : c1;
    } else if (b4 > 0) {
        b4--;
        k = c1 >= 2 ? 2 : 1;
    } else if (b2 > 0) {
        b2--;
    } else if (b1 > 0) {
        b1--;
    } else {
        break;
    }
    c1 -= k;
    ans += k;
}
return ans;
