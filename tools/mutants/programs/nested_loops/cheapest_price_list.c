// Try every price of a box of each size, and keep the lowest bound that the prices prove.
long best = 6 * n;
for (int one = 0; one <= 1; one++) {
    for (int two = one; two <= 2; two++) {
        for (int four = max(two, 2 * one); four <= 4; four++) {
            for (int six = max(four, two + one); six <= 6; six++) {
                if (six < 3 * one) {
                    continue;
                }
                int price[7] = {0, one, two, four, four, six, six};
                long bound = 0;
                for (int s = 1; s <= 6; s++) {
                    bound += b[s] * price[s];
                    bound += c[s] * max(0, s - price[s]);
                }
                best = min(best, bound);
            }
        }
    }
}
return best;
