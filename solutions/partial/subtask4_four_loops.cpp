// For subtask 4: tries every number of 4-boxes and 6-boxes for the dishes of 3 or more, and every
// number of each for the 2s. Exact, but O(N^4), which is far too slow for subtask 5.
#include <algorithm>
#include <functional>
#include <iostream>
#include <vector>
using namespace std;

int main() {
    cin.tie(nullptr)->sync_with_stdio(false);
    int n, b1, b2, b4, b6;
    cin >> n >> b1 >> b2 >> b4 >> b6;
    vector<int> big;
    int ones = 0, twos = 0;
    for (int i = 0, p; i < n && cin >> p; i++) {
        if (p == 1) ones++;
        else if (p == 2) twos++;
        else big.push_back(p);
    }
    sort(big.begin(), big.end(), greater<int>());
    const int m = static_cast<int>(big.size());
    const int two2 = min(twos, b2);  // 2s in 2-boxes

    int best = 0;
    for (int big4 = 0; big4 <= min(b4, m); big4++) {
        for (int big6 = 0; big6 <= min(b6, m - big4); big6++) {
            int bigUnits = 0, free4 = big4, free6 = big6;
            for (int p : big) {
                if (p <= 4 && free4 > 0) free4--, bigUnits += p;
                else if (free6 > 0) free6--, bigUnits += p;
            }
            for (int two4 = 0; two4 <= min(b4 - big4, twos - two2); two4++) {
                for (int two6 = 0; two6 <= min(b6 - big6, twos - two2 - two4); two6++) {
                    long long room = b1 + (b2 - two2) + 2LL * (b4 - big4 - two4);
                    room += two6 + 3LL * (b6 - big6 - two6);
                    best = max(best, bigUnits + 2 * (two2 + two4 + two6) + int(min<long long>(ones, room)));
                }
            }
        }
    }
    cout << best << '\n';
}
