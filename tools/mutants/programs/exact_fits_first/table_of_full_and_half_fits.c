// A table lists the exact fits, then the snug and half fits; pooled small units fill the 6-boxes.
int dish[10] = {1, 2, 4, 6, 3, 5, 4, 1, 2, 3};
int box[10] = {1, 2, 4, 6, 4, 6, 6, 2, 4, 6};
long packed = 0;
for (int i = 0; i < 10; i++) {
    int k = min(c[dish[i]], b[box[i]]);
    c[dish[i]] -= k;
    b[box[i]] -= k;
    packed += k * dish[i];
}
if (c[1] <= 2 * b[4]) {
    packed += c[1];
    c[1] = 0;
} else {
    packed += 2 * b[4];
    c[1] -= 2 * b[4];
}
if (c[2] >= b[6]) {
    packed += 2 * b[6] + min(c[1], b[6]);
} else {
    int units = c[1] + 2 * c[2];
    if (units / 3 >= b[6]) {
        packed += 3 * b[6];
    } else {
        packed += units;
    }
}
return packed;
