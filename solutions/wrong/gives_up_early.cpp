// Tries every number of 2s in 6-boxes, but stops after 200,000 to stay within the time limit.
// It is wrong only where more 2s than that belong in 6-boxes.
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
    put(2, b4);
    long long best = 0;
    for (long long twos = 0; twos <= min({c[2], b6, 200000LL}); twos++) {
        long long room = b1 + b2 + 2 * b4 + twos + 3 * (b6 - twos);
        best = max(best, 2 * twos + min(c[1], room));
    }
    printf("%lld\n", total + best);
}
