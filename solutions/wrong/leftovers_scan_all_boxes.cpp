// Right, but quadratic: a 1 that finds no new box looks through all shared boxes for a gap.
// It is slow only where many 1s are left when the boxes have run out.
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
    vector<char> gaps(put(2, b6), 1);
    long long room = b1 + b2 + 2 * b4 + 3 * b6;
    put(1, room);
    for (long long i = 0; i < c[1]; i++) {
        for (char &gap : gaps) {
            if (gap) {
                gap = 0, total++;
                break;
            }
        }
    }
    printf("%lld\n", total);
}
