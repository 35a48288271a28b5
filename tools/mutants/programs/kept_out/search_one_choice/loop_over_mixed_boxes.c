// Try every count of 6-boxes that hold 1+2, and pack the other dishes from the largest down.
long ans = 0;
int bound = min(b6, min(c1, c2));
for (int mix = 0; mix <= bound; mix++) {
    int have[7] = {0, c1 - mix, c2 - mix, c3, c4, c5, c6};
    int two = b2;
    int four = b4;
    int six = b6 - mix;
    long now = 3 * mix;
    for (int p = 6; p > 1; p--) {
        int todo = have[p];
        if (p == 2) {
            int q = min(todo, two);
            two -= q;
            todo -= q;
        }
        if (p < 5) {
            int q = min(todo, four);
            four -= q;
            todo -= q;
        }
        int last = min(todo, six);
        six -= last;
        now += p * (have[p] - todo + last);
    }
    now += min(have[1], b1 + two + four * 2 + six * 3);
    ans = max(ans, now);
}
return ans;
