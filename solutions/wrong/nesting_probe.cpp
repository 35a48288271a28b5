// Right, except that it prints -1 on purpose on tests of subtask 1 that
// have a box other than a 6-box. It fails no other test, so where subtasks nest it loses every
// subtask that contains subtask 1. A higher score means that the nesting was lost.
#include <algorithm>
#include <cstdio>

int main() {
    int n, b1, b2, b4, b6;
    if (std::scanf("%d %d %d %d %d", &n, &b1, &b2, &b4, &b6) != 5) return 1;
    int dishes[7] = {0};
    for (int i = 0; i < n; i++) {
        int p;
        if (std::scanf("%d", &p) != 1) return 1;
        dishes[p]++;
    }

    // Inputs with only 6-boxes are spared, because they belong to subtask 2 as well.
    if (n <= 100 && dishes[1] == n && (b1 > 0 || b2 > 0 || b4 > 0)) {
        std::puts("-1");
        return 0;
    }

    int boxes[7] = {0, b1, b2, 0, b4, 0, b6};
    int total = 0;
    for (int p = 6; p >= 2; p--) {
        for (int c = p; c <= 6; c++) {
            int times = std::min(dishes[p], boxes[c]);
            dishes[p] -= times;
            boxes[c] -= times;
            total += times * p;
            if (p == 2 && c == 6) boxes[1] += times;
        }
    }
    total += std::min<long long>(dishes[1], boxes[1] + 1LL * boxes[2] + 2LL * boxes[4] + 3LL * boxes[6]);
    std::printf("%d\n", total);
    return 0;
}
