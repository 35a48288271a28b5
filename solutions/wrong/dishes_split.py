"""Pours the food into the boxes until either runs out. That splits dishes, against rule 1."""


def main() -> None:
    _, b1, b2, b4, b6 = map(int, input().split())
    food = sum(map(int, input().split()))
    print(min(food, b1 + 2 * b2 + 4 * b4 + 6 * b6))


main()
