// Give each 2-box, 4-box and 6-box one dish above 1, noting the places that remain for 1s.
long ans = 0;
long places = b[1];
for (int j = 1; j <= b[2]; ++j) {
    if (c[2] >= 1) {
        --c[2];
        ans += 2;
    } else {
        places += 1;
    }
}
for (int j = 1; j <= b[4]; ++j) {
    if (c[4] >= 1) {
        --c[4];
        ans += 4;
    } else if (c[3] >= 1) {
        --c[3];
        ans += 3;
    } else if (c[2] >= 1) {
        --c[2];
        ans += 2;
    } else {
        places += 2;
    }
}
for (int j = 1; j <= b[6]; ++j) {
    int pick = 0;
    if (c[6] >= 1) {
        pick = 6;
    } else if (c[5] >= 1) {
        pick = 5;
    } else if (c[4] >= 1) {
        pick = 4;
    } else if (c[3] >= 1) {
        pick = 3;
    } else if (c[2] >= 1) {
        pick = 2;
        places += 1;
    } else {
        places += 3;
        continue;
    }
    --c[pick];
    ans += pick;
}
return ans + min(places, c[1]);
