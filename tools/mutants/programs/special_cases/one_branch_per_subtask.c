// Answer the first three subtasks on their own, then fall back on a general greedy.
if (c[1] == n) {
    return min(n, b[1] + b[2] + 2 * b[4] + 3 * b[6]);
}
long ans = 0;
if (b[1] == 0 && b[2] == 0 && b[4] == 0) {
    for (int s = 6; s >= 3; s--) {
        int t = min(c[s], b[6]);
        ans += s * t;
        b[6] -= t;
    }
    int twos = min(c[2], b[6]);
    return ans + min(2 * twos + c[1], 3 * b[6]);
}
for (int s = 6; s >= 3; s--) {
    if (s <= 4) {
        int small = min(c[s], b[4]);
        ans += s * small;
        c[s] -= small;
        b[4] -= small;
    }
    int large = min(c[s], b[6]);
    ans += s * large;
    b[6] -= large;
}
if (c[1] + c[2] == 0) {
    return ans;
}
int x = min(c[2], b[2]);
int y = min(c[2] - x, b[6]);
int z = min(c[2] - x - y, b[4]);
ans += 2 * (x + y + z);
ans += min(c[1], b[1] + b[2] - x + 3 * b[6] - 2 * y + 2 * (b[4] - z));
return ans;
