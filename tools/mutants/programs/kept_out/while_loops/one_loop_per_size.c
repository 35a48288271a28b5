// One while loop for each dish size, running until the dishes or all their boxes are gone.
long total = 0;
while (b6 && c6 + c5) {
    if (c6) {
        c6--;
        total += 6;
    } else {
        c5--;
        total += 5;
    }
    b6--;
}
while (c4 && b4 + b6) {
    if (b4) {
        b4--;
    } else {
        b6--;
    }
    c4--;
    total += 4;
}
while (c3 && b4 + b6) {
    if (b4) {
        b4--;
    } else {
        b6--;
    }
    c3--;
    total += 3;
}
while (c2 && b2 + b4 + b6) {
    if (b2) {
        b2--;
    } else if (b4) {
        b4--;
    } else {
        b6--;
        if (c1) {
            c1--;
            total++;
        }
    }
    c2--;
    total += 2;
}
while (c1 && b1 + b2 + b4 + b6) {
    if (b6) {
        b6--;
        b1 += 2;
    } else if (b4) {
        b4--;
        b1++;
    } else if (b2) {
        b2--;
    } else {
        b1--;
    }
    c1--;
    total++;
}
return total;
