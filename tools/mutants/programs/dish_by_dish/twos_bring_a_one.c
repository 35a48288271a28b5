// Place dishes from the largest; a 2 takes a 1 along into a 6-box, and 1s travel in groups.
long res = 0;
for (int s = 6; s >= 3; s--) {
    for (int k = c[s]; k > 0; k--) {
        if (s < 5 && b[4]) {
            b[4]--;
        } else if (b[6]) {
            b[6]--;
        } else {
            break;
        }
        res += s;
    }
}
for (int k = c[2]; k > 0; k--) {
    if (b[2]) {
        b[2]--;
    } else if (b[6] && c[1]) {
        b[6]--;
        c[1]--;
        res++;
    } else if (b[4]) {
        b[4]--;
    } else if (b[6]) {
        b[6]--;
    } else {
        break;
    }
    res += 2;
}
int done = 0;
while (done < c[1]) {
    if (b[6]) {
        b[6]--;
        done += 3;
    } else if (b[4]) {
        b[4]--;
        done += 2;
    } else if (b[2]) {
        b[2]--;
        done++;
    } else if (b[1]) {
        b[1]--;
        done++;
    } else {
        break;
    }
}
return res + min(done, c[1]);
