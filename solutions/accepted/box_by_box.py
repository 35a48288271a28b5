"""Goes through the boxes from small to large, and gives each the heaviest load that is left."""

LOADS: dict[int, list[list[int]]] = {
    1: [[1]],
    2: [[2], [1]],
    4: [[4], [3], [2], [1, 1], [1]],
    6: [[6], [5], [4], [3], [2, 1], [1, 1, 1], [2], [1, 1], [1]],
}


def main() -> None:
    _, *box_counts = map(int, input().split())
    dishes = input()
    left = [dishes.count(str(size)) for size in range(7)]
    total = 0
    for index, loads in enumerate(LOADS.values()):
        boxes = box_counts[index]
        for load in loads:
            times = min(boxes, *(left[size] // load.count(size) for size in load))
            for size in load:
                left[size] -= times
            boxes -= times
            total += times * sum(load)
    print(total)


main()
