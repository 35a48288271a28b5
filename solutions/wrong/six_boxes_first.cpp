// Matches the largest dish with the largest box, from a heap. A 6-box goes to a 3 or a 4 that a
// 4-box would hold, and the 4-box is worth less to the small dishes.
#include <iostream>
#include <queue>
#include <utility>
using namespace std;

int main()
{
    ios::sync_with_stdio(false);
    int N, B1, B2, B4, B6;
    cin >> N >> B1 >> B2 >> B4 >> B6;
    int Dish[7] = {};
    for (int i = 0; i < N; i++)
    {
        int P;
        cin >> P;
        Dish[P]++;
    }

    priority_queue<pair<int, int>> Heap; // (capacity, how many)
    Heap.emplace(1, B1);
    Heap.emplace(2, B2);
    Heap.emplace(4, B4);
    Heap.emplace(6, B6);

    int Ans = 0;
    for (int P = 6; P >= 1; P--)
    {
        while (Dish[P] > 0 && !Heap.empty() && Heap.top().first >= P)
        {
            int Cap = Heap.top().first, Num = Heap.top().second;
            Heap.pop();
            int Use = Num < Dish[P] ? Num : Dish[P];
            Dish[P] -= Use;
            Ans += Use * P;
            if (Num > Use)
                Heap.emplace(Cap, Num - Use);
            if (Cap / 2 > P) // 1s may join these
                Heap.emplace(1, Use * (Cap / 2 - P));
        }
    }
    cout << Ans << endl;
    return 0;
}
