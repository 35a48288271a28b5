/*
 * Opens the smallest box for the largest dish, then adds 1s while the box stays MORE than half
 * empty. Exactly half is allowed too, so it loses every shared load but 1+1 in a 6-box.
 */
#include <cstdio>

struct Box {
    int capacity, used;
    bool canAdd(int units) const { return capacity - (used + units) > capacity / 2; }
};

int main() {
    int n, unopened[7] = {0}, remaining[7] = {0};
    if (scanf("%d%d%d%d%d", &n, unopened + 1, unopened + 2, unopened + 4, unopened + 6) < 5) {
        return 1;
    }
    for (int x; n > 0 && scanf("%d", &x) == 1; n--) {
        remaining[x]++;
    }

    int result = 0;
    for (int dish = 6; dish > 0; dish--) {
        for (int c = dish; c < 7; c++) {
            while (remaining[dish] && unopened[c]) {
                Box box = {c, dish};
                unopened[c]--;
                remaining[dish]--;
                while (remaining[1] && box.canAdd(1)) {
                    box.used++;
                    remaining[1]--;
                }
                result += box.used;
            }
        }
    }
    printf("%d\n", result);
}
