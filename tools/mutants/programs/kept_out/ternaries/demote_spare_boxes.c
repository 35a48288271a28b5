// Demote spare boxes to the next size down; a 6-box that no large dish needs also yields a 1-box.
long ans = 6 * min(c[6], b[6]);
b[5] = max(0, b[6] - c[6]);
ans += 5 * min(c[5], b[5]);
int sixes = max(0, b[5] - c[5]);
b[4] += sixes;
ans += 4 * min(c[4], b[4]);
b[3] = max(0, b[4] - c[4]);
ans += 3 * min(c[3], b[3]);
int spare = max(0, b[3] - c[3]);
b[1] += sixes < spare ? sixes : spare;
b[2] += spare;
ans += 2 * min(c[2], b[2]);
int unused = max(0, b[2] - c[2]);
b[1] += unused;
b[1] += unused > spare ? spare : unused;
ans += c[1] > b[1] ? b[1] : c[1];
return ans;
