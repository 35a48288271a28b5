// Each round picks a dish, a box and some extra 1s by priority, then applies the choice.
long total = 0;
int going = 1;
while (going) {
    int dish = 0;
    int box = 6;
    int extra = 0;
    if (b[6] > 0 && c[6] + c[5] > 0) {
        dish = c[6] > 0 ? 6 : 5;
    } else if (b[4] + b[6] > 0 && c[4] + c[3] > 0) {
        dish = c[4] > 0 ? 4 : 3;
        if (b[4] > 0) {
            box = 4;
        }
    } else if (b[2] > 0 && c[2] > 0) {
        dish = 2;
        box = 2;
    } else if (b[6] > 0 && c[2] > 0) {
        dish = 2;
        extra = min(1, c[1]);
    } else if (b[4] > 0 && c[2] > 0) {
        dish = 2;
        box = 4;
    } else if (b[6] > 0 && c[1] > 0) {
        dish = 1;
        extra = min(2, c[1] - 1);
    } else if (b[4] > 0 && c[1] > 0) {
        dish = 1;
        box = 4;
        extra = min(1, c[1] - 1);
    } else if (b[1] + b[2] > 0 && c[1] > 0) {
        dish = 1;
        box = b[1] > 0 ? 1 : 2;
    }
    if (dish == 0) {
        going = 0;
    } else {
        b[box]--;
        c[dish]--;
        c[1] -= extra;
        total += dish + extra;
    }
}
return total;
