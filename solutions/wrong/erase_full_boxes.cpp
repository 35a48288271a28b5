// Right, but quadratic: boxes that still have room for a 1 wait in a vector, and a full one is
// erased from its front, which moves all the others. It is slow only where many boxes wait at once.
#include <algorithm>
#include <cstdio>
#include <vector>
using namespace std;

int main() {
    int n, box[7] = {};
    scanf("%d %d %d %d %d", &n, &box[1], &box[2], &box[4], &box[6]);
    vector<int> dishes(n);
    for (int &dish : dishes) scanf("%d", &dish);
    sort(dishes.begin(), dishes.end(), greater<int>());
    struct Box { int capacity, load; };
    vector<Box> waiting;
    int total = 0;
    for (int dish : dishes) {
        if (dish > 1 || waiting.empty()) {
            int *spare = find_if(box + dish, box + 7, [](int count) { return count > 0; });
            if (spare == box + 7) continue;
            --*spare;
            Box opened = {int(spare - box), dish};
            if (2 * opened.load < opened.capacity) waiting.push_back(opened);
        } else if (2 * ++waiting[0].load == waiting[0].capacity) {
            waiting.erase(waiting.begin());
        }
        total += dish;
    }
    printf("%d\n", total);
}
