// Run the greedy twice, with 1+1+1 before 1+2 in the 6-boxes and after it, and keep the better.
int from[7] = {6, 5, 4, 4, 3, 3, 2};
int into[7] = {6, 6, 4, 6, 4, 6, 2};
long fixed = 0;
for (int i = 0; i < 7; i++) {
    int m = min(c[from[i]], b[into[i]]);
    c[from[i]] -= m;
    b[into[i]] -= m;
    fixed += m * from[i];
}
long best = 0;
for (int mode = 0; mode < 2; mode++) {
    int ones = c[1];
    int twos = c[2];
    int six = b[6];
    for (int step = 0; step < 2; step++) {
        if (step == mode) {
            int triples = min(six, ones / 3);
            ones -= 3 * triples;
            six -= triples;
        } else {
            int mixed = min(six, min(ones, twos));
            ones -= mixed;
            twos -= mixed;
            six -= mixed;
        }
    }
    int empty = six + b[4];
    int single = min(twos, empty);
    empty -= single;
    long value = 3 * (b[6] - six) + 2 * single + min(ones, 2 * empty + b[2] + b[1]);
    best = max(best, value);
}
return fixed + best;
