// One piecewise formula gives the units in each kind of box, from the smallest kind up.
long ans = c1 > b1 ? b1 : c1;
c1 = c1 > b1 ? c1 - b1 : 0;
ans += c2 >= b2 ? 2 * b2 : (c2 + c1 >= b2 ? c2 + b2 : 2 * c2 + c1);
c1 = c2 >= b2 ? c1 : max(0, c1 + c2 - b2);
c2 = c2 >= b2 ? c2 - b2 : 0;
ans += c4 >= b4 ? 4 * b4 : (c4 + c3 >= b4 ? c4 + 3 * b4 : 4 * c4 + 3 * c3);
int left = c4 + c3 >= b4 ? 0 : b4 - c4 - c3;
c3 = c4 >= b4 ? c3 : max(0, c3 + c4 - b4);
c4 = c4 >= b4 ? c4 - b4 : 0;
ans += 2 * c2 + c1 >= 2 * left ? 2 * left : 2 * c2 + c1;
c1 = c2 >= left ? c1 : max(0, c1 - 2 * (left - c2));
c2 = c2 >= left ? c2 - left : 0;
ans += c6 >= b6 ? 6 * b6 : (c6 + c5 >= b6 ? c6 + 5 * b6 : 6 * c6 + 5 * c5);
b6 = c6 + c5 >= b6 ? 0 : b6 - c6 - c5;
ans += c4 >= b6 ? 4 * b6 : (c4 + c3 >= b6 ? c4 + 3 * b6 : 4 * c4 + 3 * c3);
b6 = c4 + c3 >= b6 ? 0 : b6 - c4 - c3;
ans += c2 >= b6 ? 2 * b6 + (c1 > b6 ? b6 : c1) : min(3 * b6, 2 * c2 + c1);
return ans;
