// Each unit layer loses as many dishes as the worst shortage of boxes among the sizes reaching it.
long total = 0;
for (int s = 1; s <= 6; s++) {
    total += s * c[s];
}
int dishes = 0;
int boxes = 0;
int shortage = 0;
int kept[7] = {0, 0, 0, 0, 0, 0, 0};
for (int s = 6; s >= 2; s--) {
    dishes += c[s];
    boxes += b[s];
    if (dishes - boxes > shortage) {
        shortage = dishes - boxes;
    }
    kept[s] = dishes - shortage;
    total -= shortage;
}
total -= shortage;
int wide = b[4] + b[6] - kept[3];
int six = min(b[6] - kept[5], wide);
int twos = kept[2] - kept[3];
int room = b[1] + b[2] + 2 * wide + six;
room -= twos + max(0, twos - b[2]);
if (c[1] > room) {
    total -= c[1] - room;
}
return total;
