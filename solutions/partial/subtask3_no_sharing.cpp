// For subtask 3: dishes of 3 or more never share, so each box, from small to large, takes the
// largest dish that fits. With 1s about, it misses the shared loads.
#include <cstdio>

const int CAPACITY[4] = {1, 2, 4, 6};
int stock[4], waiting[7];

int main()
{
    int n, p;
    if (scanf("%d", &n) != 1) return 1;
    for (int &s : stock)
        if (scanf("%d", &s) != 1) return 1;
    while (scanf("%d", &p) == 1) ++waiting[p];

    long long packed = 0;
    for (int kind = 0; kind < 4; ++kind)
    {
        p = CAPACITY[kind];
        while (p > 0 && stock[kind] > 0)
        {
            if (waiting[p] == 0) --p;
            else --waiting[p], --stock[kind], packed += p;
        }
    }
    printf("%lld\n", packed);
    return 0;
}
