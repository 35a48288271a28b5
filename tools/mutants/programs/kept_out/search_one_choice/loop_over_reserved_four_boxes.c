// Try every count of 4-boxes kept for the 1s and 2s, and let each 6-box take the best load that remains.
int paired = min(b2, c2);
int ones_alone = min(c1, b1 + b2 - paired);
c2 -= paired;
c1 -= ones_alone;
long best = 0;
for (int kept = 0; kept <= b4; kept++) {
    int fours = min(c4, b4 - kept);
    int threes = min(c3, b4 - kept - fours);
    int twos = min(c2, kept);
    int ones = min(c1, 2 * (kept - twos));
    long value = 4 * fours + 3 * threes + 2 * twos + ones;
    int mixed = min(c1 - ones, c2 - twos);
    int loose = c1 - ones - mixed;
    int loads[7] = {0, 0, c2 - twos - mixed, c3 - threes + mixed + loose / 3, c4 - fours, c5, c6};
    loads[loose % 3]++;
    int boxes = b6;
    for (int units = 6; units > 0; units--) {
        int take = min(boxes, loads[units]);
        boxes -= take;
        value += take * units;
    }
    if (best < value) {
        best = value;
    }
}
return best + 2 * paired + ones_alone;
