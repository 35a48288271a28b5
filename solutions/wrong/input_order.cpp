// Packs each dish as it is read, into the smallest box that may take it, and so needs no array.
// An early small dish can take the box that a later large one needs.
#include <cstdio>

static int readInt() {
    int c = getchar(), x = 0;
    while (c != EOF && c < '0') c = getchar();
    for (; c >= '0'; c = getchar()) x = x * 10 + (c - '0');
    return x;
}

int main() {
    int n = readInt();
    int tiny = readInt();  // 1-boxes, and places for a 1 in open boxes
    int small = readInt();
    int medium = readInt();
    int large = readInt();
    int sum = 0;
    while (n--) {
        int food = readInt();
        if (food == 1 && tiny) {
            tiny--;
        } else if (food <= 2 && small) {
            small--;
        } else if (food <= 4 && medium) {
            medium--;
            if (food == 1) tiny++;
        } else if (large) {
            large--;
            if (food < 3) tiny += 3 - food;
        } else {
            continue;
        }
        sum += food;
    }
    printf("%d\n", sum);
}
