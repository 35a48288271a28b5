// Name how many dishes of each size go to each box, then add up the room left for 1s.
long x66 = min(c6, b6);
long x56 = min(c5, b6 - x66);
long x44 = min(c4, b4);
long x46 = min(c4 - x44, b6 - x66 - x56);
long x34 = min(c3, b4 - x44);
long x36 = min(c3 - x34, b6 - x66 - x56 - x46);
long free4 = b4 - x44 - x34;
long free6 = b6 - x66 - x56 - x46 - x36;
long x22 = min(c2, b2);
long x24 = min(c2 - x22, free4);
long x26 = min(c2 - x22 - x24, free6);
long room = b1 + (b2 - x22) + 2 * (free4 - x24) + 3 * (free6 - x26) + x26;
long ans = 6 * x66 + 5 * x56;
ans += 4 * (x44 + x46);
ans += 3 * (x34 + x36);
ans += 2 * (x22 + x24 + x26);
ans += min(c1, room);
return ans;
