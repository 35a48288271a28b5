// Count each kind of box down, and break as soon as nothing suits it.
long ans = 0;
while (b2 > 0) {
    if (c2 > 0) {
        c2--;
        ans += 2;
    } else if (c1 > 0) {
        c1--;
        ans += 1;
    } else {
        break;
    }
    b2--;
}
while (b1 > 0) {
    if (c1 == 0) {
        break;
    }
    c1--;
    ans++;
    b1--;
}
while (b4 > 0) {
    if (c4 > 0) {
        c4--;
        ans += 4;
    } else if (c3 > 0) {
        c3--;
        ans += 3;
    } else if (c2 > 0) {
        c2--;
        ans += 2;
    } else if (c1 > 1) {
        c1 -= 2;
        ans += 2;
    } else if (c1 > 0) {
        c1--;
        ans += 1;
    } else {
        break;
    }
    b4--;
}
while (b6 > 0) {
    if (c6 > 0) {
        c6--;
        ans += 6;
    } else if (c5 > 0) {
        c5--;
        ans += 5;
    } else if (c4 > 0) {
        c4--;
        ans += 4;
    } else if (c3 > 0) {
        c3--;
        ans += 3;
    } else if (c2 > 0) {
        c2--;
        ans += 2;
        if (c1 > 0) {
            c1--;
            ans++;
        }
    } else if (c1 > 2) {
        c1 -= 3;
        ans += 3;
    } else {
        ans += c1;
        break;
    }
    b6--;
}
return ans;
