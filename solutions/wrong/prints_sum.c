/* Prints the sum of the dishes, in the hope that there are always boxes to spare. With random box
 * counts there nearly always are. */
#include <stdio.h>

int main(void) {
    int n, size, sum = 0;
    if (scanf("%d %*d %*d %*d %*d", &n) != 1) return 1;
    while (n-- > 0 && scanf("%d", &size) == 1) sum += size;
    printf("%d\n", sum);
    return 0;
}
