// Simulate the case of 6-boxes alone; otherwise spend the smaller boxes first to reach that case.
long ans = 0;
if (n == 1) {
    int size = c1 + 2 * c2 + 3 * c3 + 4 * c4 + 5 * c5 + 6 * c6;
    if (b6 > 0 || (size <= 4 && b4 > 0) || (size <= 2 && b2 > 0) || (size == 1 && b1 > 0)) {
        return size;
    }
    return 0;
}
if (b1 > 0 || b2 > 0 || b4 > 0) {
    int fours = min(c4, b4);
    int threes = min(c3, b4 - fours);
    b4 -= fours + threes;
    int snug = min(c2, b2);
    int loose = min(c2 - snug, b4);
    int ones = min(c1, b1 + (b2 - snug) + (b4 - loose) * 2);
    ans = fours * 4 + threes * 3 + (snug + loose) * 2 + ones;
    c4 -= fours;
    c3 -= threes;
    c2 -= snug + loose;
    c1 -= ones;
}
for (int i = 0; i < b6; i++) {
    if (i < c6) {
        ans += 6;
    } else if (i < c6 + c5) {
        ans += 5;
    } else if (i < c6 + c5 + c4) {
        ans += 4;
    } else if (i < c6 + c5 + c4 + c3) {
        ans += 3;
    } else if (c2 > 0) {
        c2--;
        ans += 2;
        if (c1 > 0) {
            c1--;
            ans++;
        }
    } else if (c1 > 3) {
        c1 -= 3;
        ans += 3;
    } else {
        return ans + c1;
    }
}
return ans;
