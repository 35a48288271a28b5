// Give the spare 6-boxes to the 3s first or to shared loads first, and keep the plan that packs more.
int a6 = min(b6, c6);
int a5 = min(b6 - a6, c5);
int a4 = min(b4, c4);
int over4 = min(b6 - a6 - a5, c4 - a4);
int a3 = min(b4 - a4, c3);
int a2 = min(b2, c2);
long common = a6 * 6 + a5 * 5 + (a4 + over4) * 4 + a3 * 3 + a2 * 2;
long result[2] = {0, 0};
for (int plan = 0; plan <= 1; plan++) {
    int r6 = b6 - a6 - a5 - over4;
    int r1 = c1;
    int r2 = c2 - a2;
    int r3 = c3 - a3;
    while (r6 > 0) {
        if (plan == 1 && r3 > 0) {
            r3--;
        } else if (r2 > 0 && r1 > 0) {
            r2--;
            r1--;
        } else if (r1 >= 3) {
            r1 -= 3;
        } else if (r3 > 0) {
            r3--;
        } else {
            break;
        }
        r6--;
        result[plan] += 3;
    }
    int rest = r6 + b4 - a4 - a3;
    if (r2 >= rest) {
        result[plan] += rest * 2;
        rest = 0;
    } else {
        result[plan] += r2 * 2;
        rest -= r2;
    }
    result[plan] += min(r1, rest * 2 + b2 - a2 + b1);
}
return common + max(result[0], result[1]);
