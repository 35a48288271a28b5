// Each dish takes a box of its own size or waits; a second pass finds larger boxes or loses it.
long total = 0;
int wait[7] = {0, 0, 0, 0, 0, 0, 0};
for (int p = 1; p <= 6; p++) {
    for (int i = 0; i < c[p]; i++) {
        total += p;
        if (b[p] > 0) {
            b[p]--;
        } else {
            wait[p]++;
        }
    }
}
long lost = 6 * wait[6];
int seats = b[2];
for (int p = 5; p >= 2; p--) {
    for (int i = 0; i < wait[p]; i++) {
        if (p < 4 && b[4] > 0) {
            b[4]--;
        } else if (b[6] > 0) {
            b[6]--;
            if (p == 2) {
                seats++;
            }
        } else {
            lost += p;
        }
    }
}
seats += 2 * b[4];
seats += 3 * b[6];
if (wait[1] > seats) {
    lost += wait[1] - seats;
}
return total - lost;
