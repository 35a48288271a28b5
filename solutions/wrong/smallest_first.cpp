// Sorts upwards, to take as many dishes as possible. The small dishes use up the boxes that the
// large ones need.
#include <bits/stdc++.h>
using namespace std;
#define rep(i, from, to) for (int i = (from); i <= (to); i++)

const int MAXN = 1e6 + 5;
int n, a[MAXN], b[7], ans;

int main() {
    ios::sync_with_stdio(false), cin.tie(0);
    cin >> n >> b[1] >> b[2] >> b[4] >> b[6];
    rep(i, 1, n) cin >> a[i];
    sort(a + 1, a + n + 1);
    rep(i, 1, n) rep(j, a[i], 6) if (b[j]) {
        b[j]--, ans += a[i];
        if (j / 2 > a[i]) b[1] += j / 2 - a[i];  // spare places for 1s
        break;
    }
    cout << ans << "\n";
}
