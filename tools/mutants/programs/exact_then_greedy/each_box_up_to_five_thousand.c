// With n at most 5000, fill the boxes one at a time; otherwise add up layers in closed form.
long total = 0;
if (n <= 5000) {
    int left = n;
    for (int cap = 1; cap <= 6; cap++) {
        int top = cap;
        while (b[cap] > 0 && left > 0 && top > 0) {
            if (c[top] == 0) {
                top--;
                continue;
            }
            int extra = min(c[1] - (top == 1), max(0, cap / 2 - top));
            c[top]--;
            c[1] -= extra;
            b[cap]--;
            left -= 1 + extra;
            total += top + extra;
        }
    }
} else {
    int from6 = min(c6, b6);
    int from5 = min(c6 + c5, b6);
    int from4 = min(from5 + c4, b4 + b6);
    int from3 = min(from4 + c3, b4 + b6);
    int from2 = min(from3 + c2, b2 + b4 + b6);
    int snug = min(c2, b2);
    int thirds = min(b6 - from5, b4 + b6 - from3);
    int room = b1 + b2 - snug + 2 * (b4 + b6 - from2 + snug) + thirds;
    total = from6 + from5 + from4 + from3 + 2 * from2 + min(c1, room);
}
return total;
