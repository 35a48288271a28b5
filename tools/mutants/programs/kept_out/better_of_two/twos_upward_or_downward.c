// After the large dishes, send the spare 2s to the 4-boxes first or to the 6-boxes first, and keep the better.
long large = 0;
for (int p = 6; p >= 3; p--) {
    while (c[p] > 0) {
        if (p <= 4 && b4 > 0) {
            b4--;
        } else if (b6 > 0) {
            b6--;
        } else {
            break;
        }
        c[p]--;
        large += p;
    }
}
int fit = min(c2, b2);
int spare = c2 - fit;
int lone = b1 + b2 - fit;
int up4 = min(spare, b4);
int up6 = min(spare - up4, b6);
long upward = 2 * (up4 + up6) + min(c1, lone + 2 * (b4 - up4) + 3 * (b6 - up6));
int down6 = min(spare, b6);
int down4 = min(spare - down6, b4);
long downward = 2 * (down4 + down6) + min(c1, lone + down6 + 2 * (b4 - down4) + 3 * (b6 - down6));
return large + 2 * fit + max(upward, downward);
