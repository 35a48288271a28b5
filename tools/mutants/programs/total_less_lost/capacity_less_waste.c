// Start from the capacity of all boxes, and take away the space that each box wastes.
long capacity = b[1] + 2 * b[2] + 4 * b[4] + 6 * b[6];
long waste = 0;
int places = 0;
for (int box = 1; box <= 6; box++) {
    int empty = b[box];
    for (int dish = box; dish >= 2 && empty > 0; dish--) {
        int k = min(empty, c[dish]);
        waste += k * (box - dish);
        empty -= k;
        c[dish] -= k;
        if (box - dish == 4) {
            waste -= k;
            places += k;
        }
    }
    int usable = (box + 1) / 2;
    waste += empty * (box - usable);
    places += empty * usable;
}
if (places > c[1]) {
    waste += places - c[1];
}
return capacity - waste;
