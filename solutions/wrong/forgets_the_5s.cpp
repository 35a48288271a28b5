// Prints the sum if every dish has a large box, but checks only the 6s against the 6-boxes.
#include <algorithm>
#include <iostream>

int main() {
    std::ios::sync_with_stdio(false);
    long long n, boxes[7] = {}, dishes[7] = {}, total = 0;
    std::cin >> n >> boxes[1] >> boxes[2] >> boxes[4] >> boxes[6];
    for (int i = 0; i < n; i++) {
        int size;
        std::cin >> size;
        dishes[size]++;
    }
    if (boxes[4] + boxes[6] >= n && boxes[6] >= dishes[6]) {
        for (int size = 1; size <= 6; size++) total += size * dishes[size];
        std::cout << total << "\n";
        return 0;
    }
    for (int size = 6; size >= 2; size--) {
        for (int box = size; box <= 6; box++) {
            long long packed = std::min(dishes[size], boxes[box]);
            dishes[size] -= packed;
            boxes[box] -= packed;
            total += packed * size;
            if (size == 2 && box == 6) boxes[1] += packed;  // A 1 fits beside the 2.
        }
    }
    total += std::min(dishes[1], boxes[1] + boxes[2] + 2 * boxes[4] + 3 * boxes[6]);
    std::cout << total << "\n";
}
