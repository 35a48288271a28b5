// Compare each size with its own boxes, then walk the other dishes one at a time.
long res = 0;
for (int s = 1; s <= 6; s++) {
    if (c[s] >= b[s]) {
        res += s * b[s];
        c[s] -= b[s];
        b[s] = 0;
    } else {
        res += s * c[s];
        b[s] -= c[s];
        c[s] = 0;
    }
}
while (c[5] > 0 && b[6] > 0) {
    c[5]--;
    b[6]--;
    res += 5;
}
while (c[4] > 0 && b[6] > 0) {
    c[4]--;
    b[6]--;
    res += 4;
}
for (int p = 3; p >= 2; p--) {
    while (c[p] > 0) {
        if (b[4] > 0) {
            b[4]--;
        } else if (b[6] > 0) {
            b[6]--;
            if (p == 2 && c[1] > 0) {
                c[1]--;
                res++;
            }
        } else {
            break;
        }
        c[p]--;
        res += p;
    }
}
int room = 0;
while (c[1] > 0) {
    if (room == 0) {
        if (b[2] > 0) {
            b[2]--;
            room = 1;
        } else if (b[6] > 0) {
            b[6]--;
            room = 3;
        } else if (b[4] > 0) {
            b[4]--;
            room = 2;
        } else {
            break;
        }
    }
    room--;
    c[1]--;
    res++;
}
return res;
