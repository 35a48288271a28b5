// Match equal sizes, then open the remaining 2-boxes, 4-boxes and 6-boxes one at a time and put in the heaviest load.
long total = 0;
for (int s = 1; s <= 6; s++) {
    int same = min(b[s], c[s]);
    total += s * same;
    b[s] -= same;
    c[s] -= same;
}
for (int i = 0; i < b[2] && c[1] > 0; i++) {
    c[1]--;
    total++;
}
for (int i = 0; i < b[4]; i++) {
    if (c[3] > 0) {
        c[3]--;
        total += 3;
    } else if (c[2] > 0) {
        c[2]--;
        total += 2;
    } else {
        int pair = min(c[1], 2);
        c[1] -= pair;
        total += pair;
    }
}
int top = 5;
for (int i = 0; i < b[6]; i++) {
    while (top > 1 && c[top] == 0) {
        top--;
    }
    if (top >= 3) {
        c[top]--;
        total += top;
    } else if (top == 2 && c[1] > 0) {
        c[2]--;
        c[1]--;
        total += 3;
    } else if (top == 2) {
        c[2]--;
        total += 2;
    } else {
        int few = min(c[1], 3);
        c[1] -= few;
        total += few;
    }
}
return total;
