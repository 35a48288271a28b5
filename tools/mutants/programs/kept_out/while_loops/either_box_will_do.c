// Each loop runs while some box suits the load, and picks the box inside.
long ans = 0;
while (b6 > 0 && c6 + c5 > 0) {
    if (c6 > 0) {
        c6--;
        ans += 6;
    } else {
        c5--;
        ans += 5;
    }
    b6--;
}
while (c4 + c3 > 0 && b4 + b6 > 0) {
    if (b4 > 0) {
        b4--;
    } else {
        b6--;
    }
    if (c4 > 0) {
        c4--;
        ans += 4;
    } else {
        c3--;
        ans += 3;
    }
}
while (b2 && c2) {
    ans += 2;
    b2--;
    c2--;
}
while (c2 && c1 && b6) {
    ans += 3;
    c2--;
    c1--;
    b6--;
}
while (c2 > 0 && b4 + b6 > 0) {
    if (b6 > 0) {
        b6--;
    } else {
        b4--;
    }
    c2--;
    ans += 2;
}
while (c1 > 2 && b6 > 0) {
    ans += 3;
    c1 -= 3;
    b6--;
}
while (c1 > 1 && b4 + b6 > 0) {
    if (b4 > 0) {
        b4--;
    } else {
        b6--;
    }
    c1 -= 2;
    ans += 2;
}
int rest = b1 + b2 + b4 + b6;
while (c1 > 0 && rest > 0) {
    c1--;
    rest--;
    ans++;
}
return ans;
