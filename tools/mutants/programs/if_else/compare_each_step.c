// Compare dishes with boxes at each step, from the largest dish down.
long ans = 0;
if (c6 >= b6) {
    ans += 6 * b6;
    b6 = 0;
} else {
    ans += 6 * c6;
    b6 -= c6;
}
if (c5 >= b6) {
    ans += 5 * b6;
    b6 = 0;
} else {
    ans += 5 * c5;
    b6 -= c5;
}
if (c4 >= b4) {
    ans += 4 * b4;
    c4 -= b4;
    b4 = 0;
} else {
    ans += 4 * c4;
    b4 -= c4;
    c4 = 0;
}
if (c4 >= b6) {
    ans += 4 * b6;
    b6 = 0;
} else {
    ans += 4 * c4;
    b6 -= c4;
}
if (c3 >= b4) {
    ans += 3 * b4;
    c3 -= b4;
    b4 = 0;
} else {
    ans += 3 * c3;
    b4 -= c3;
    c3 = 0;
}
if (c3 >= b6) {
    ans += 3 * b6;
    b6 = 0;
} else {
    ans += 3 * c3;
    b6 -= c3;
}
if (c2 >= b2) {
    ans += 2 * b2;
    c2 -= b2;
    b2 = 0;
} else {
    ans += 2 * c2;
    b2 -= c2;
    c2 = 0;
}
if (c2 >= b6) {
    ans += 2 * b6;
    c2 -= b6;
    b1 += b6;
    b6 = 0;
} else {
    ans += 2 * c2;
    b6 -= c2;
    b1 += c2;
    c2 = 0;
}
if (c2 >= b4) {
    ans += 2 * b4;
    b4 = 0;
} else {
    ans += 2 * c2;
    b4 -= c2;
}
if (c1 >= b1 + b2 + 2 * b4 + 3 * b6) {
    ans += b1 + b2 + 2 * b4 + 3 * b6;
} else {
    ans += c1;
}
return ans;
