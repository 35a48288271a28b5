// With n at most 100, make one move at a time; otherwise take the lost dishes off the total.
if (n <= 100) {
    long got = 0;
    for (int step = 0; step < n; step++) {
        if (c6 > 0 && b6 > 0) {
            c6--;
            b6--;
            got += 6;
        } else if (c5 > 0 && b6 > 0) {
            c5--;
            b6--;
            got += 5;
        } else if (c4 + c3 > 0 && b4 + b6 > 0) {
            if (c4 > 0) {
                c4--;
                got += 4;
            } else {
                c3--;
                got += 3;
            }
            if (b4 > 0) {
                b4--;
            } else {
                b6--;
            }
        } else if (c2 > 0 && b2 > 0) {
            c2--;
            b2--;
            got += 2;
        } else if (b6 > 0) {
            b6--;
            int load = 0;
            if (c2 > 0) {
                c2--;
                load = 2;
            }
            int ones = min(c1, 3 - load);
            c1 -= ones;
            got += load + ones;
        } else if (c2 > 0 && b4 > 0) {
            c2--;
            b4--;
            got += 2;
        } else {
            break;
        }
    }
    return got + min(c1, b1 + b2 + 2 * b4);
}
long all = c1 + 2 * c2 + 3 * c3 + 4 * c4 + 5 * c5 + 6 * c6;
int lost6 = max(0, c6 - b6);
b6 -= c6 - lost6;
int lost5 = max(0, c5 - b6);
b6 -= c5 - lost5;
int wide = b4 + b6;
int lost4 = max(0, c4 - wide);
wide -= c4 - lost4;
int lost3 = max(0, c3 - wide);
wide -= c3 - lost3;
int lost2 = max(0, c2 - b2 - wide);
int room = b1 + max(0, b2 - c2) + min(b6, wide) + 2 * max(0, wide - max(0, c2 - b2));
return all - 6 * lost6 - 5 * lost5 - 4 * lost4 - 3 * lost3 - 2 * lost2 - max(0, c1 - room);
