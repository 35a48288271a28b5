// Counts the dishes of each size and packs them from the largest down, each into the smallest
// box that fits. The 1s then take whatever room is left.
#include <algorithm>
#include <cstdio>

int main() {
    int n, boxes[7] = {}, count[7] = {};
    if (std::scanf("%d %d %d %d %d", &n, &boxes[1], &boxes[2], &boxes[4], &boxes[6]) != 5) return 1;
    for (int i = 0, size; i < n && std::scanf("%d", &size) == 1; i++) count[size]++;

    long long total = 0, room = 0;
    for (int size = 6; size >= 2; size--) {
        for (int capacity = size; capacity <= 6; capacity++) {
            int times = std::min(count[size], boxes[capacity]);
            count[size] -= times;
            boxes[capacity] -= times;
            total += times * size;
            if (size == 2 && capacity == 6) room += times;
        }
    }
    room += boxes[1] + boxes[2] + 2LL * boxes[4] + 3LL * boxes[6];
    std::printf("%lld\n", total + std::min<long long>(count[1], room));
}
