// Walk the dishes from the largest, and take each one without a box off the total.
long total = 0;
for (int i = 1; i <= 6; i++) {
    total += i * c[i];
}
for (int p = 6; p >= 2; p--) {
    while (c[p] > 0) {
        c[p]--;
        if (p == 2 && b[2] > 0) {
            b[2]--;
        } else if (p == 2 && c[1] > 0 && b[6] > 0) {
            b[6]--;
            c[1]--;
        } else if (p <= 4 && b[4] > 0) {
            b[4]--;
        } else if (b[6] > 0) {
            b[6]--;
        } else {
            total -= p;
        }
    }
}
while (c[1] > 0) {
    if (b[1] > 0) {
        b[1]--;
        c[1]--;
    } else if (b[2] > 0) {
        b[2]--;
        c[1]--;
    } else if (b[4] > 0) {
        b[4]--;
        c[1] -= 2;
    } else if (b[6] > 0) {
        b[6]--;
        c[1] -= 3;
    } else {
        total--;
        c[1]--;
    }
}
return total;
