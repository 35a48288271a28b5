// Run a greedy over the dishes that never mixes sizes, and another over the boxes.
int dishes[7] = {0, c1, c2, c3, c4, c5, c6};
int boxes[7] = {0, b1, b2, 0, b4, 0, b6};
long first = 0;
for (int p = 6; p >= 2; p--) {
    for (int s = 2; s <= 6; s += 2) {
        if (s >= p) {
            int k = min(dishes[p], boxes[s]);
            dishes[p] -= k;
            boxes[s] -= k;
            first += k * p;
        }
    }
}
first += min(dishes[1], boxes[1] + boxes[2] + 2 * boxes[4] + 3 * boxes[6]);
long second = 0;
for (int s = 1; s <= 6; s++) {
    for (int p = s; p >= 1; p--) {
        int k = min(c[p], b[s]);
        c[p] -= k;
        b[s] -= k;
        second += k * p;
        if (2 * p < s) {
            int riders = min(c[1], k * (s / 2 - p));
            c[1] -= riders;
            second += riders;
        }
    }
}
return max(first, second);
