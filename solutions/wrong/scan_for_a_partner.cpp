// Right, but quadratic: each 1 looks through the 6-boxes that hold a 2, from the first one on,
// for one that has no 1 yet. It is slow only where many 2s go into 6-boxes.
#include <algorithm>
#include <cstdio>
#include <vector>
using namespace std;

int main() {
    int n, box[7] = {};
    scanf("%d %d %d %d %d", &n, &box[1], &box[2], &box[4], &box[6]);
    vector<int> dishes(n);
    for (int &dish : dishes) scanf("%d", &dish);
    sort(dishes.rbegin(), dishes.rend());
    vector<int> filled;
    int total = 0, partners = 0;
    for (int dish : dishes) {
        if (dish == 1 && partners < (int)filled.size()) {
            *find(filled.begin(), filled.end(), 2) = 3;
            partners++;
            total++;
            continue;
        }
        int size = dish;
        while (size <= 6 && box[size] == 0) size++;
        if (size > 6) continue;
        box[size]--;
        total += dish;
        if (dish == 2 && size == 6) filled.push_back(2);
        if (dish == 1 && size >= 4) box[1] += size / 2 - 1;
    }
    printf("%d\n", total);
}
