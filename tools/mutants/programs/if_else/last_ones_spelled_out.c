// Pool the 6s and 5s, pack 1s into large boxes first, and spell out the last one or two.
long ans = 0;
if (c6 + c5 <= b6) {
    ans = 6 * c6 + 5 * c5;
    b6 -= c6 + c5;
} else if (c6 <= b6) {
    ans = 6 * c6 + 5 * (b6 - c6);
    b6 = 0;
} else {
    ans = 6 * b6;
    b6 = 0;
}
if (c4 > 0) {
    if (c4 <= b4) {
        ans += 4 * c4;
        b4 -= c4;
        c4 = 0;
    } else {
        ans += 4 * b4;
        c4 -= b4;
        b4 = 0;
    }
}
if (c3 > 0) {
    if (c3 <= b4) {
        ans += 3 * c3;
        b4 -= c3;
        c3 = 0;
    } else {
        ans += 3 * b4;
        c3 -= b4;
        b4 = 0;
    }
}
if (c4 > 0) {
    if (c4 <= b6) {
        ans += 4 * c4;
        b6 -= c4;
        c4 = 0;
    } else {
        ans += 4 * b6;
        c4 -= b6;
        b6 = 0;
    }
}
if (c3 > 0) {
    if (c3 <= b6) {
        ans += 3 * c3;
        b6 -= c3;
        c3 = 0;
    } else {
        ans += 3 * b6;
        c3 -= b6;
        b6 = 0;
    }
}
if (c2 > 0) {
    if (c2 <= b2) {
        ans += 2 * c2;
        b2 -= c2;
        c2 = 0;
    } else {
        ans += 2 * b2;
        c2 -= b2;
        b2 = 0;
    }
}
if (c2 > 0) {
    if (c2 <= b4) {
        ans += 2 * c2;
        b4 -= c2;
        c2 = 0;
    } else {
        ans += 2 * b4;
        c2 -= b4;
        b4 = 0;
    }
}
if (c2 > b6) {
    c2 = b6;
}
ans += 2 * c2;
b6 -= c2;
if (c1 > c2) {
    ans += c2;
    c1 -= c2;
} else {
    ans += c1;
    c1 = 0;
}
if (c1 >= 3 * b6) {
    ans += 3 * b6;
    c1 -= 3 * b6;
    b6 = 0;
} else {
    ans += c1 - c1 % 3;
    b6 -= c1 / 3;
    c1 %= 3;
}
if (c1 >= 2 * b4) {
    ans += 2 * b4;
    c1 -= 2 * b4;
    b4 = 0;
} else {
    ans += c1 - c1 % 2;
    b4 -= c1 / 2;
    c1 %= 2;
}
if (c1 == 1) {
    if (b1 > 0 || b2 > 0 || b4 > 0 || b6 > 0) {
        ans++;
    }
} else if (c1 == 2 && b6 > 0) {
    ans += 2;
} else if (c1 <= b1 + b2) {
    ans += c1;
} else {
    ans += b1 + b2;
}
return ans;
