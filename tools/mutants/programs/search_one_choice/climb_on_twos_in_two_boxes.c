// Move more 2s into the 2-boxes by halving steps, keeping each step that does no harm.
long total = 0;
for (int s = 4; s <= 6; s += 2) {
    for (int p = s; p >= 3; p--) {
        int used = min(b[s], c[p]);
        total += used * p;
        b[s] -= used;
        c[p] -= used;
    }
}
int most = min(c[2], b[2]);
int step = 1;
while (step * 2 <= most) {
    step *= 2;
}
int at = 0;
int wide = b[4] + b[6];
int loose = min(c[2], wide);
long best = 2 * loose + min(c[1], b[1] + b[2] + b[6] + 2 * (wide - loose));
while (step > 0) {
    int next = at + step;
    if (next <= most) {
        loose = min(c[2] - next, wide);
        int room = b[1] + b[2] - next + b[6] + 2 * (wide - loose);
        long value = 2 * (next + loose) + min(c[1], room);
        if (value >= best) {
            best = value;
            at = next;
        }
    }
    step /= 2;
}
return total + best;
