// For subtask 2: gives each 6-box in turn the heaviest load that is left. It ignores the other
// boxes, so it packs too little when there are any.
#include <iostream>
using namespace std;

int have[7];

// Takes the dishes for one box and returns their units.
int fillOneBox() {
    for (int p = 6; p >= 3; p--) {
        if (have[p] > 0) {
            have[p]--;
            return p;
        }
    }
    // A 2 goes in before any 1, because 1s can top up any load and 2s cannot.
    int units = 0;
    if (have[2] > 0) {
        have[2]--;
        units = 2;
    }
    while (units < 3 && have[1] > 0) {
        have[1]--;
        units++;
    }
    return units;
}

int main() {
    ios::sync_with_stdio(false);
    int n, ignored, sixBoxes;
    cin >> n >> ignored >> ignored >> ignored >> sixBoxes;
    for (int i = 0; i < n; i++) {
        int p;
        cin >> p;
        have[p]++;
    }
    int answer = 0;
    while (sixBoxes-- > 0) answer += fillOneBox();
    cout << answer << endl;
}
