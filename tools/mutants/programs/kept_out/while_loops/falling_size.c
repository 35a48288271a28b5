// For each kind of box, smallest first, keep a falling index of the largest dish left.
long res = 0;
while (b[2] > 0 && c[2] > 0) {
    res += 2;
    --b[2];
    --c[2];
}
int p = 4;
while (b[4] > 0 && p >= 2) {
    if (c[p] == 0) {
        --p;
    } else {
        res += p;
        --c[p];
        --b[4];
    }
}
p = 6;
while (b[6] > 0 && p >= 2) {
    if (c[p] == 0) {
        --p;
    } else {
        res += p;
        --c[p];
        --b[6];
        if (p == 2) {
            ++b[1];
        }
    }
}
while (b[6] > 0 && c[1] > 0) {
    int take = min(c[1], 3);
    res += take;
    c[1] -= take;
    --b[6];
}
while (b[4] > 0 && c[1] > 0) {
    int take = min(c[1], 2);
    res += take;
    c[1] -= take;
    --b[4];
}
while (b[1] + b[2] > 0 && c[1] > 0) {
    res += 1;
    --c[1];
    --b[1];
}
return res;
