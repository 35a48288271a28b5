// For each dish size from 6 down to 2, try the boxes upwards; half of a box is room for 1s.
long ans = 0;
long room = 0;
for (int i = 6; i >= 2; i--) {
    for (int j = i; j <= 6; j++) {
        long t = min(c[i], b[j]);
        c[i] -= t;
        b[j] -= t;
        ans += t * i;
        if (i < j / 2) {
            room += t * (j / 2 - i);
        }
    }
}
for (int j = 1; j <= 6; j++) {
    room += b[j] * max(1, j / 2);
}
ans += min(room, c[1]);
return ans;
