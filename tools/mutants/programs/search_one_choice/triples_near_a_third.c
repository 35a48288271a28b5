// Try a few numbers of 1+1+1 boxes around a third of the 1s that find no single place.
long ans = 0;
int t = 0;
t = min(c2, b2);
ans += 2 * t;
c2 -= t;
b2 -= t;
t = min(c4, b4);
ans += 4 * t;
c4 -= t;
b4 -= t;
t = min(c3, b4);
ans += 3 * t;
c3 -= t;
b4 -= t;
t = min(c2, b4);
ans += 2 * t;
c2 -= t;
b4 -= t;
t = min(c6, b6);
ans += 6 * t;
b6 -= t;
t = min(c5, b6);
ans += 5 * t;
b6 -= t;
t = min(c4, b6);
ans += 4 * t;
b6 -= t;
t = min(c3, b6);
ans += 3 * t;
b6 -= t;
int guess = (c1 - min(c2, b6) - b1 - b2) / 3;
guess = max(0, min(guess, b6 - c2));
long best = 0;
for (int k = guess - 2; k <= guess + 2; k++) {
    if (k < 0 || k > b6 || 3 * k > c1) {
        continue;
    }
    int ones = c1 - 3 * k;
    int twos = min(c2, b6 - k);
    int wide = b4 + b6 - k - twos;
    int pairs = min(ones / 2, wide);
    int singles = min(ones - 2 * pairs, b1 + b2 + twos + wide - pairs);
    best = max(best, 3 * k + 2 * twos + 2 * pairs + singles);
}
return ans + best;
