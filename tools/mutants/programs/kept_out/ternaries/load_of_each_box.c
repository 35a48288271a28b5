// Pick the main dish of each box, and then its extra 1s, with chains of conditionals.
long ans = 0;
int t = c[1] < b[1] ? c[1] : b[1];
ans += t;
c[1] -= t;
for (int i = 0; i < b[2]; i++) {
    t = c[2] > 0 ? 2 : (c[1] > 0 ? 1 : 0);
    c[t] -= t > 0 ? 1 : 0;
    ans += t;
}
for (int i = 0; i < b[4]; i++) {
    t = c[4] > 0 ? 4 : (c[3] > 0 ? 3 : (c[2] > 0 ? 2 : 0));
    c[t] -= t > 0 ? 1 : 0;
    int ones = t > 0 ? 0 : (c[1] >= 2 ? 2 : c[1]);
    c[1] -= ones;
    ans += t + ones;
}
for (int i = 0; i < b[6]; i++) {
    t = c[6] > 0 ? 6 : (c[5] > 0 ? 5 : (c[4] > 0 ? 4 : 0));
    t = t > 0 ? t : (c[3] > 0 ? 3 : (c[2] > 0 ? 2 : 0));
    c[t] -= t > 0 ? 1 : 0;
    int ones = t >= 3 ? 0 : (t == 2 ? (c[1] >= 1 ? 1 : 0) : (c[1] >= 3 ? 3 : c[1]));
    c[1] -= ones;
    ans += t + ones;
}
return ans;
