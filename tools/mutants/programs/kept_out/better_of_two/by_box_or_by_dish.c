// Keep the better of giving each box, smallest first, its largest load, and giving each dish, largest first, its smallest box.
int left[7] = {0, c1, c2, c3, c4, c5, c6};
long by_box = 0;
for (int s = 1; s <= 6; s++) {
    int p = s;
    for (int i = 0; i < b[s]; i++) {
        while (p > 0 && left[p] == 0) {
            p--;
        }
        if (p == 0) {
            break;
        }
        left[p]--;
        int load = p;
        while (left[1] > 0 && 2 * (load + 1) <= s) {
            left[1]--;
            load++;
        }
        by_box += load;
    }
}
long by_dish = 0;
int gaps = 0;
for (int p = 6; p >= 1; p--) {
    int s = p;
    for (int i = 0; i < c[p]; i++) {
        while (s <= 6 && b[s] == 0) {
            s++;
        }
        if (p == 1 && gaps > 0) {
            gaps--;
            by_dish++;
        } else if (s <= 6) {
            b[s]--;
            by_dish += p;
            if (p == 1) {
                gaps += max(0, s / 2 - 1);
            }
        }
    }
}
return max(by_box, by_dish);
