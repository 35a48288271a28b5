// Take the largest dish left n times, and look for its box in a chain for its size.
long ans = 0;
for (int i = 0; i < n; i++) {
    if (c6 > 0) {
        c6--;
        if (b6 > 0) {
            b6--;
            ans += 6;
        }
    } else if (c5 > 0) {
        c5--;
        if (b6 > 0) {
            b6--;
            ans += 5;
        }
    } else if (c4 > 0) {
        c4--;
        if (b4 > 0) {
            b4--;
            ans += 4;
        } else if (b6 > 0) {
            b6--;
            ans += 4;
        }
    } else if (c3 > 0) {
        c3--;
        if (b4 > 0) {
            b4--;
            ans += 3;
        } else if (b6 > 0) {
            b6--;
            ans += 3;
        }
    } else if (c2 > 0) {
        c2--;
        if (b2 > 0) {
            b2--;
            ans += 2;
        } else if (b6 > 0 && c1 > 0) {
            b6--;
            c1--;
            ans += 3;
        } else if (b4 > 0) {
            b4--;
            ans += 2;
        } else if (b6 > 0) {
            b6--;
            ans += 2;
        }
    } else if (c1 > 0) {
        c1--;
        if (b6 > 0 && c1 >= 2) {
            b6--;
            c1 -= 2;
            ans += 3;
        } else if (b4 > 0 && c1 >= 1) {
            b4--;
            c1--;
            ans += 2;
        } else if (b6 > 0 && c1 == 1) {
            b6--;
            c1--;
            ans += 2;
        } else if (b1 + b2 + b4 + b6 > 0) {
            b1--;
            ans++;
        }
    }
}
return ans;
