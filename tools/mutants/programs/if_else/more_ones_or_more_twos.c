// After the exact fits and the large dishes, branch on whether 1s or 2s are more.
long ans = 0;
if (c6 > b6) {
    ans += b6 * 6;
    c6 -= b6;
    b6 = 0;
} else {
    ans += c6 * 6;
    b6 -= c6;
    c6 = 0;
}
if (c4 > b4) {
    ans += b4 * 4;
    c4 -= b4;
    b4 = 0;
} else {
    ans += c4 * 4;
    b4 -= c4;
    c4 = 0;
}
if (c2 > b2) {
    ans += b2 * 2;
    c2 -= b2;
    b2 = 0;
} else {
    ans += c2 * 2;
    b2 -= c2;
    c2 = 0;
}
if (c1 > b1) {
    ans += b1;
    c1 -= b1;
    b1 = 0;
} else {
    ans += c1;
    b1 -= c1;
    c1 = 0;
}
if (c5 > b6) {
    ans += b6 * 5;
    c5 -= b6;
    b6 = 0;
} else {
    ans += c5 * 5;
    b6 -= c5;
    c5 = 0;
}
if (c4 > b6) {
    ans += b6 * 4;
    c4 -= b6;
    b6 = 0;
} else {
    ans += c4 * 4;
    b6 -= c4;
    c4 = 0;
}
if (c3 > b4) {
    ans += b4 * 3;
    c3 -= b4;
    b4 = 0;
} else {
    ans += c3 * 3;
    b4 -= c3;
    c3 = 0;
}
if (c3 > b6) {
    ans += b6 * 3;
    c3 -= b6;
    b6 = 0;
} else {
    ans += c3 * 3;
    b6 -= c3;
    c3 = 0;
}
if (c1 + c2 == 0) {
    return ans;
}
if (c2 >= c1) {
    if (c1 >= b6) {
        ans += 3 * b6;
        c1 -= b6;
        c2 -= b6;
        b6 = 0;
    } else {
        ans += 3 * c1;
        c2 -= c1;
        b6 -= c1;
        c1 = 0;
    }
} else {
    if (c2 >= b6) {
        ans += 3 * b6;
        c1 -= b6;
        c2 -= b6;
        b6 = 0;
    } else {
        ans += 3 * c2;
        c1 -= c2;
        b6 -= c2;
        c2 = 0;
    }
}
if (c2 >= b4 + b6) {
    ans += 2 * (b4 + b6);
    if (c1 > b2) {
        ans += b2;
    } else {
        ans += c1;
    }
} else {
    ans += 2 * c2;
    if (c2 > b4) {
        b6 -= c2 - b4;
        b4 = 0;
    } else {
        b4 -= c2;
    }
    if (c1 < b2 + b4 * 2 + b6 * 3) {
        ans += c1;
    } else {
        ans += b2 + b4 * 2 + b6 * 3;
    }
}
return ans;
