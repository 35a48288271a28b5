"""Packs the large dishes first, then puts 1s into 6-boxes three at a time, then one at a time.
It forgets that the last two 1s may share a 6-box."""


def match(dishes: int, boxes: int) -> tuple[int, int]:
    """One dish to a box. Returns the dishes and the boxes that are left over."""
    return max(dishes - boxes, 0), max(boxes - dishes, 0)


_, b1, b2, b4, b6 = (int(x) for x in input().split())
row = input()
before = [row.count(ch) for ch in "123456"]
ones, twos, threes, fours, fives, sixes = before

sixes, b6 = match(sixes, b6)
fives, b6 = match(fives, b6)
fours, b4 = match(fours, b4)
fours, b6 = match(fours, b6)
threes, b4 = match(threes, b4)
threes, b6 = match(threes, b6)
twos, b2 = match(twos, b2)
twos, b4 = match(twos, b4)
beside_a_two = min(twos, b6)
twos, b6 = match(twos, b6)

triples = min(ones // 3, b6)
ones -= 3 * triples
b6 -= triples
ones, _ = match(ones, b1 + b2 + 2 * b4 + beside_a_two + b6)

after = [ones, twos, threes, fours, fives, sixes]
print(sum((i + 1) * (before[i] - after[i]) for i in range(6)))
