// The right greedy, with an if and an else for each step. One else, for 4s into 4-boxes, forgets
// to take the used boxes off b4, so smaller dishes go into them again.
#include <algorithm>
#include <iostream>
using namespace std;

int main() {
    ios::sync_with_stdio(false);
    int n, b1, b2, b4, b6, c[7] = {};
    cin >> n >> b1 >> b2 >> b4 >> b6;
    for (int i = 0, p; i < n && cin >> p; i++) c[p]++;
    int c1 = c[1], c2 = c[2], c3 = c[3], c4 = c[4], c5 = c[5], c6 = c[6];
    int ans = 0;

    if (c6 >= b6) { ans += 6 * b6; b6 = 0; }
    else          { ans += 6 * c6; b6 -= c6; }

    if (c5 >= b6) { ans += 5 * b6; b6 = 0; }
    else          { ans += 5 * c5; b6 -= c5; }

    if (c4 >= b4) { ans += 4 * b4; c4 -= b4; b4 = 0; }
    else          { ans += 4 * c4; c4 = 0; }  // missing: b4 -= c4, before c4 = 0

    if (c4 >= b6) { ans += 4 * b6; b6 = 0; }
    else          { ans += 4 * c4; b6 -= c4; }

    if (c3 >= b4) { ans += 3 * b4; c3 -= b4; b4 = 0; }
    else          { ans += 3 * c3; b4 -= c3; c3 = 0; }

    if (c3 >= b6) { ans += 3 * b6; b6 = 0; }
    else          { ans += 3 * c3; b6 -= c3; }

    if (c2 >= b2) { ans += 2 * b2; c2 -= b2; b2 = 0; }
    else          { ans += 2 * c2; b2 -= c2; c2 = 0; }

    if (c2 >= b4) { ans += 2 * b4; c2 -= b4; b4 = 0; }
    else          { ans += 2 * c2; b4 -= c2; c2 = 0; }

    // A 2 in a 6-box leaves a place for a 1.
    if (c2 >= b6) { ans += 2 * b6; b1 += b6; b6 = 0; }
    else          { ans += 2 * c2; b1 += c2; b6 -= c2; }

    cout << ans + min(c1, b1 + b2 + 2 * b4 + 3 * b6) << endl;
    return 0;
}
