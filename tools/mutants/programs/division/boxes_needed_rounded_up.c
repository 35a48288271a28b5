// Fill small boxes first, and round up to see how many larger boxes the remaining 1s need.
long ans = 0;
int top = min(b6, c6 + c5);
ans += 5 * top + min(top, c6);
b6 -= top;
int mid = min(b4 + b6, c4 + c3);
ans += 3 * mid + min(mid, c4);
if (mid > b4) {
    b6 -= mid - b4;
    b4 = 0;
} else {
    b4 -= mid;
}
int in2 = min(c2, b2);
int in4 = min(c2 - in2, b4);
int in6 = min(c2 - in2 - in4, b6);
ans += 2 * (in2 + in4 + in6);
b2 -= in2;
b4 -= in4;
b6 -= in6;
int alone = min(c1, b1 + b2 + in6);
ans += alone;
c1 -= alone;
int need = (c1 + 1) / 2;
if (need <= b4) {
    ans += c1;
} else {
    ans += 2 * b4;
    c1 -= 2 * b4;
    need = (c1 + 2) / 3;
    if (need <= b6) {
        ans += c1;
    } else {
        ans += 3 * b6;
    }
}
return ans;
