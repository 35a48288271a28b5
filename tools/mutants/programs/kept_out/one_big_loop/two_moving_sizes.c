// Keep a current dish size and box size; each round packs one dish or moves one of them on.
long res = 0;
int dish = 6;
int box = 6;
while (dish >= 1) {
    if (c[dish] == 0 || box > 6) {
        dish--;
        box = dish;
        continue;
    }
    if (b[box] == 0) {
        box++;
        continue;
    }
    b[box]--;
    c[dish]--;
    res += dish;
    int spare = box / 2 - dish;
    if (spare > 0) {
        b[1] += spare;
        if (dish == 1) {
            box = 1;
        }
    }
}
return res;
