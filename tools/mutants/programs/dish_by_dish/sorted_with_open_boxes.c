// Walk the n dishes in falling order, counting the opened boxes that can take one or two more units.
long total = 0;
int open1 = 0;
int open2 = 0;
int p = 6;
for (int i = 0; i < n; i++) {
    while (p > 1 && c[p] == 0) {
        p--;
    }
    c[p]--;
    if (p == 1 && open1 > 0) {
        open1--;
    } else if (p == 1 && open2 > 0) {
        open2--;
        open1++;
    } else if (p == 1 && b[1] > 0) {
        b[1]--;
    } else if (p <= 2 && b[2] > 0) {
        b[2]--;
    } else if (p <= 4 && b[4] > 0) {
        b[4]--;
        if (p == 1) {
            open1++;
        }
    } else if (b[6] > 0) {
        b[6]--;
        if (p == 1) {
            open2++;
        } else if (p == 2) {
            open1++;
        }
    } else {
        continue;
    }
    total += p;
}
return total;
