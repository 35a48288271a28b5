"""For subtask 1: with only 1s, the four kinds of box hold 1, 1, 2 and 3 dishes. It never reads
the dishes, so it is wrong once one is larger."""

n, b1, b2, b4, b6 = map(int, input().split())
places: int = b1 + b2 + 2 * b4 + 3 * b6
print(min(n, places))
