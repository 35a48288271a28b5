"""Right, but for a short cut: if all dishes are of one size and there are as many boxes as dishes,
it prints the sum. The boxes may be too small."""


def solve(boxes: dict[int, int], dishes: list[int]) -> int:
    if len(set(dishes)) == 1 and sum(boxes.values()) >= len(dishes):
        return sum(dishes)
    total = 0
    room = 0
    for size in range(6, 1, -1):
        left = dishes.count(size)
        for capacity in sorted(boxes):
            taken = min(left, boxes[capacity]) if capacity >= size else 0
            left -= taken
            boxes[capacity] -= taken
            total += taken * size
            room += taken * max(0, capacity // 2 - size)
    room += sum(count * max(1, capacity // 2) for capacity, count in boxes.items())
    return total + min(dishes.count(1), room)


counts = list(map(int, input().split()))
print(solve(dict(zip((1, 2, 4, 6), counts[1:])), list(map(int, input().split()))))
