// Treats it as bin packing: the largest dish first, into the tightest space. That fills shared
// boxes to the brim, against rule 3.
#include <algorithm>
#include <iostream>
#include <map>
#include <vector>

int main() {
    std::ios_base::sync_with_stdio(false);
    std::size_t n;
    std::cin >> n;

    std::map<int, int> gaps;  // free space -> how many boxes have it
    for (int capacity : {1, 2, 4, 6}) {
        int amount;
        std::cin >> amount;
        if (amount > 0) gaps[capacity] = amount;
    }
    std::vector<int> items(n);
    for (auto& item : items) std::cin >> item;
    std::sort(items.rbegin(), items.rend());

    int saved = 0;
    for (int item : items) {
        auto tightest = gaps.lower_bound(item);
        if (tightest == gaps.end()) continue;
        ++gaps[tightest->first - item];
        if (--tightest->second == 0) gaps.erase(tightest);
        saved += item;
    }
    std::cout << saved << "\n";
}
