// With n at most 150, a table holds the least room for 1s that each count of 2s costs; otherwise the 2s take the smallest boxes.
long total = 0;
for (int p = 6; p > 2; p--) {
    int box = p + p % 2;
    while (box <= 6) {
        int put = min(c[p], b[box]);
        total += put * p;
        c[p] -= put;
        b[box] -= put;
        box += 2;
    }
}
int room = b[1] + b[2] + b[4] * 2 + b[6] * 3;
if (n > 150) {
    int first = min(c[2], b[2]);
    int second = min(c[2] - first, b[4] + b[6]);
    room -= first + second * 2;
    total += (first + second) * 2;
    return total + min(room, c[1]);
}
int cost[152] = {0};
int reach = 0;
for (int s = 6; s >= 2; s -= 2) {
    int price = min(s / 2, 2);
    for (int i = 0; i < b[s] && i < c[2]; i++) {
        if (reach < c[2]) {
            reach++;
            cost[reach] = cost[reach - 1] + price;
        }
        for (int j = reach; j >= 1; j--) {
            cost[j] = min(cost[j], cost[j - 1] + price);
        }
    }
}
long extra = 0;
for (int j = 0; j <= reach; j++) {
    extra = max(extra, j * 2 + min(room - cost[j], c[1]));
}
return total + extra;
