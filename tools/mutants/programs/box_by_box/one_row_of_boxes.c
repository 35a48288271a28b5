// Line all boxes up by size, put the largest dish in each, then top it up with 1s to half full.
long packed = 0;
int boxes = b[1] + b[2] + b[4] + b[6];
for (int i = 1; i <= boxes; i++) {
    int cap = 6;
    if (i <= b[1]) {
        cap = 1;
    } else if (i <= b[1] + b[2]) {
        cap = 2;
    } else if (i <= b[1] + b[2] + b[4]) {
        cap = 4;
    }
    int load = cap;
    while (load > 0 && c[load] == 0) {
        load--;
    }
    if (load == 0) {
        continue;
    }
    c[load]--;
    while (c[1] > 0 && 2 * (load + 1) <= cap) {
        c[1]--;
        load++;
    }
    packed += load;
}
return packed;
