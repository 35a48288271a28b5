// Fill the 1-boxes and 2-boxes first, and guard every minimum with a test for zero.
long ans = 0;
int t = 0;
if (c1 > 0 && b1 > 0) {
    t = min(b1, c1);
    c1 -= t;
    b1 -= t;
    ans += t;
}
if (c2 > 0 && b2 > 0) {
    t = min(b2, c2);
    c2 -= t;
    b2 -= t;
    ans += t * 2;
}
if (c1 > 0 && b2 > 0) {
    t = min(b2, c1);
    c1 -= t;
    b2 -= t;
    ans += t;
}
if (c4 > 0 && b4 > 0) {
    t = min(b4, c4);
    c4 -= t;
    b4 -= t;
    ans += t * 4;
}
if (c3 > 0 && b4 > 0) {
    t = min(b4, c3);
    c3 -= t;
    b4 -= t;
    ans += t * 3;
}
if (c6 > 0 && b6 > 0) {
    t = min(b6, c6);
    c6 -= t;
    b6 -= t;
    ans += t * 6;
}
if (c5 > 0 && b6 > 0) {
    t = min(b6, c5);
    c5 -= t;
    b6 -= t;
    ans += t * 5;
}
if (c4 > 0 && b6 > 0) {
    t = min(b6, c4);
    c4 -= t;
    b6 -= t;
    ans += t * 4;
}
if (c3 > 0 && b6 > 0) {
    t = min(b6, c3);
    c3 -= t;
    b6 -= t;
    ans += t * 3;
}
if (c1 > 0 && c2 > 0 && b6 > 0) {
    t = min(c1, c2);
    t = min(t, b6);
    c1 -= t;
    c2 -= t;
    b6 -= t;
    ans += t * 3;
}
if (c1 >= 3 && b6 > 0) {
    t = min(b6, c1 / 3);
    c1 -= t * 3;
    b6 -= t;
    ans += t * 3;
}
if (c2 > 0 && b4 > 0) {
    t = min(b4, c2);
    c2 -= t;
    b4 -= t;
    ans += t * 2;
}
if (c2 > 0 && b6 > 0) {
    t = min(b6, c2);
    c2 -= t;
    b6 -= t;
    ans += t * 2;
}
if (c1 >= 2) {
    t = min(b4 + b6, c1 / 2);
    c1 -= t * 2;
    ans += t * 2;
    if (c1 == 1 && b4 + b6 > t) {
        ans++;
    }
} else if (c1 == 1 && b4 + b6 > 0) {
    ans++;
}
return ans;
