// The right greedy, with a while loop for each load. The last loop counts down d2 instead of its
// neighbour d1, so a lone 1 is packed once for every 6-box that is left.
#include <cstdio>

int d1, d2, d3, d4, d5, d6, box1, box2, box4, box6, got;

int main() {
    if (scanf("%*d%d%d%d%d", &box1, &box2, &box4, &box6) != 4) return 1;
    char p;
    while (scanf(" %c", &p) == 1) {
        switch (p) {
            case '1': d1++; break;
            case '2': d2++; break;
            case '3': d3++; break;
            case '4': d4++; break;
            case '5': d5++; break;
            case '6': d6++; break;
        }
    }
    while (d6 && box6) d6--, box6--, got += 6;
    while (d5 && box6) d5--, box6--, got += 5;
    while (d4 && box4) d4--, box4--, got += 4;
    while (d4 && box6) d4--, box6--, got += 4;
    while (d3 && box4) d3--, box4--, got += 3;
    while (d3 && box6) d3--, box6--, got += 3;
    while (d2 && box2) d2--, box2--, got += 2;
    while (d2 && d1 && box6) d2--, d1--, box6--, got += 3;
    while (d2 && box4) d2--, box4--, got += 2;
    while (d1 >= 3 && box6) d1 -= 3, box6--, got += 3;
    while (d2 && box6) d2--, box6--, got += 2;
    while (d1 >= 2 && box4) d1 -= 2, box4--, got += 2;
    while (d1 >= 2 && box6) d1 -= 2, box6--, got += 2;
    while (d1 && box1) d1--, box1--, got++;
    while (d1 && box2) d1--, box2--, got++;
    while (d1 && box4) d1--, box4--, got++;
    while (d1 && box6) d2--, box6--, got++;  // should be d1--
    printf("%d\n", got);
}
