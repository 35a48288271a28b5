// A table lists each load as a main dish, a number of extra 1s and a box.
int dish[17] = {6, 5, 4, 4, 3, 3, 2, 2, 2, 1, 2, 1, 1, 1, 1, 1, 1};
int extra[17] = {0, 0, 0, 0, 0, 0, 0, 1, 0, 2, 0, 1, 1, 0, 0, 0, 0};
int box[17] = {6, 6, 4, 6, 4, 6, 2, 6, 4, 6, 6, 4, 6, 1, 2, 4, 6};
long ans = 0;
for (int i = 0; i < 17; i++) {
    int d = dish[i];
    int ones = extra[i];
    if (d == 1) {
        ones++;
    }
    while (b[box[i]] > 0 && c[d] > 0 && c[1] >= ones) {
        b[box[i]]--;
        c[d]--;
        c[1] -= extra[i];
        ans += d + extra[i];
    }
}
return ans;
