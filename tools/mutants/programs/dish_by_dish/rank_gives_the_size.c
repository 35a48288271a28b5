// Tell each dish's size from its rank; the 1s keep filling the box last opened.
long ans = 0;
int beside = 0;
int room = 0;
for (int r = n; r >= 1; r--) {
    if (r > n - c6 - c5) {
        if (b6 != 0) {
            b6 -= 1;
            ans += r > n - c6 ? 6 : 5;
        }
    } else if (r > c1 + c2) {
        int size = r > c1 + c2 + c3 ? 4 : 3;
        if (b4 != 0) {
            b4 -= 1;
            ans += size;
        } else if (b6 != 0) {
            b6 -= 1;
            ans += size;
        }
    } else if (r > c1) {
        if (b2 != 0) {
            b2 -= 1;
            ans += 2;
        } else if (b6 != 0) {
            b6 -= 1;
            beside += 1;
            ans += 2;
        } else if (b4 != 0) {
            b4 -= 1;
            ans += 2;
        }
    } else {
        if (room == 0) {
            if (b4 != 0) {
                b4 -= 1;
                room = 2;
            } else if (b6 != 0) {
                b6 -= 1;
                room = 3;
            } else {
                room = b1 + b2 + beside;
                b1 = 0;
                b2 = 0;
                beside = 0;
            }
        }
        if (room != 0) {
            room -= 1;
            ans += 1;
        }
    }
}
return ans;
