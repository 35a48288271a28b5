// The right greedy, with the 1s grouped by division and remainder. When the 4-boxes run out before
// the pairs do, it takes one 1 off for each pair instead of two, and packs the other again.
#include <algorithm>
#include <iostream>

using i64 = long long;

int main() {
    std::ios::sync_with_stdio(false);
    std::cin.tie(nullptr);

    i64 n, cnt[7]{}, cap[7]{};
    std::cin >> n >> cap[1] >> cap[2] >> cap[4] >> cap[6];
    for (int v; n > 0 && std::cin >> v; --n) ++cnt[v];

    i64 total = 0;
    auto single = [&](int v, int c) {
        const i64 t = std::min(cnt[v], cap[c]);
        cnt[v] -= t;
        cap[c] -= t;
        total += t * v;
        return t;
    };
    for (int v : {6, 5, 4, 3}) {
        if (v <= 4) single(v, 4);
        single(v, 6);
    }
    single(2, 2);
    single(2, 4);
    const i64 nextToTwos = single(2, 6);

    i64 ones = cnt[1];
    if (ones / 3 >= cap[6]) {
        total += 3 * cap[6];
        ones -= 3 * cap[6];
        cap[6] = 0;
    } else {
        total += ones - ones % 3;
        cap[6] -= ones / 3;
        ones %= 3;
    }
    if (ones / 2 >= cap[4]) {
        total += 2 * cap[4];
        ones -= cap[4];  // should be 2 * cap[4]
        cap[4] = 0;
    } else {
        total += ones - ones % 2;
        cap[4] -= ones / 2;
        ones %= 2;
    }
    // At most one 1 is left if there is still a 4-box, and at most two if there is a 6-box.
    total += std::min(ones, nextToTwos + cap[1] + cap[2] + cap[4] + 2 * cap[6]);
    std::cout << total << "\n";
}
