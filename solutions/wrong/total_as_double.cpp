// A right greedy that keeps its total in a double. From a million up, cout prints six digits and
// an exponent.
#include <iostream>

int main() {
    std::ios::sync_with_stdio(false);
    int n, boxes[7] = {}, count[7] = {};
    std::cin >> n >> boxes[1] >> boxes[2] >> boxes[4] >> boxes[6];
    for (int size; n-- > 0 && std::cin >> size;) count[size]++;

    double total = 0;
    for (int size = 6; size >= 1; size--) {
        for (int capacity = size; capacity <= 6; capacity++) {
            for (; count[size] > 0 && boxes[capacity] > 0; boxes[capacity]--) {
                int ones_too = capacity / 2 - size;
                count[size]--;
                total += size;
                for (; ones_too > 0 && count[1] > 0; ones_too--, count[1]--) total += 1;
            }
        }
    }
    std::cout << total << '\n';
}
