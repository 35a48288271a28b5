// For each kind of box, nested tests find the dish size at which the boxes run out.
long got = 0;
int slots = b[1];
if (b[2] > c[2]) {
    got += 2 * c[2];
    slots += b[2] - c[2];
    c[2] = 0;
} else {
    got += 2 * b[2];
    c[2] -= b[2];
}
if (b[4] > c[4]) {
    got += 4 * c[4];
    b[4] -= c[4];
    c[4] = 0;
    if (b[4] > c[3]) {
        got += 3 * c[3];
        b[4] -= c[3];
        c[3] = 0;
        if (b[4] > c[2]) {
            got += 2 * c[2];
            slots += 2 * (b[4] - c[2]);
            c[2] = 0;
        } else {
            got += 2 * b[4];
            c[2] -= b[4];
        }
    } else {
        got += 3 * b[4];
        c[3] -= b[4];
    }
} else {
    got += 4 * b[4];
    c[4] -= b[4];
}
if (b[6] <= c[6]) {
    got += 6 * b[6];
} else if (b[6] <= c[6] + c[5]) {
    got += 6 * c[6] + 5 * (b[6] - c[6]);
} else {
    got += 6 * c[6] + 5 * c[5];
    b[6] -= c[6] + c[5];
    if (b[6] <= c[4]) {
        got += 4 * b[6];
    } else if (b[6] <= c[4] + c[3]) {
        got += 4 * c[4] + 3 * (b[6] - c[4]);
    } else {
        got += 4 * c[4] + 3 * c[3];
        b[6] -= c[4] + c[3];
        if (b[6] <= c[2]) {
            got += 2 * b[6];
            slots += b[6];
        } else {
            got += 2 * c[2];
            slots += c[2] + 3 * (b[6] - c[2]);
        }
    }
}
if (slots > c[1]) {
    got += c[1];
} else {
    got += slots;
}
return got;
