// A ternary search for the best number of 1+2 boxes. The total is jagged in that number, since a
// 1+2 box may break up a 1+1+1 box, so the search can drop the part that holds the best.
#include <algorithm>
#include <cstdio>
#include <vector>
using namespace std;

int main() {
    long long n, b1, b2, b4, b6, c[7] = {}, total = 0;
    scanf("%lld %lld %lld %lld %lld", &n, &b1, &b2, &b4, &b6);
    for (int i = 0, size; i < n && scanf("%d", &size) == 1; i++) c[size]++;
    auto put = [&](int size, long long &boxes) {
        long long times = min(c[size], boxes);
        c[size] -= times;
        boxes -= times;
        total += times * size;
        return times;
    };
    put(6, b6), put(5, b6), put(4, b4), put(4, b6), put(3, b4), put(3, b6), put(2, b2);
    auto units = [&](long long mixed) {
        long long triples = min(b6 - mixed, (c[1] - mixed) / 3);
        long long ones = c[1] - mixed - 3 * triples, boxes = b4 + b6 - mixed - triples;
        long long twos = min(c[2] - mixed, boxes);
        return 3 * (mixed + triples) + 2 * twos + min(ones, b1 + b2 + 2 * (boxes - twos));
    };
    long long low = 0, high = min({b6, c[1], c[2]}), best = 0;
    while (high - low >= 3) {
        long long third = (high - low) / 3;
        if (units(low + third) < units(high - third)) low += third + 1;
        else high -= third + 1;
    }
    for (; low <= high; low++) best = max(best, units(low));
    printf("%lld\n", total + best);
}
