// A right greedy that saves memory in the wrong place: it counts the dishes of each size in 16
// bits, which wrap at 65,536.
#include <cstdint>
#include <cstdio>

std::uint16_t tally[7];
int spare[7], score;

int put(int dish, int box) {
    int k = tally[dish] < spare[box] ? tally[dish] : spare[box];
    tally[dish] = static_cast<std::uint16_t>(tally[dish] - k);
    spare[box] -= k;
    score += k * dish;
    return k;
}

int main() {
    if (std::scanf("%*d %d %d %d %d", &spare[1], &spare[2], &spare[4], &spare[6]) != 4) return 1;
    for (int ch; (ch = std::getchar()) != EOF;)
        if ('1' <= ch && ch <= '6') tally[ch - '0']++;

    put(6, 6), put(5, 6);
    put(4, 4), put(4, 6);
    put(3, 4), put(3, 6);
    put(2, 2), put(2, 4);
    int besideTwos = put(2, 6);
    spare[1] += besideTwos + spare[2] + 2 * spare[4] + 3 * spare[6];
    put(1, 1);
    std::printf("%d\n", score);
}
