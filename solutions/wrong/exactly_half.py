"""Gives each box the heaviest load, but reads "at least half empty" as "exactly half empty".
That forbids 1+1 in a 6-box."""

import sys
from collections import Counter


def allowed(load: str, capacity: int) -> bool:
    units = sum(map(int, load))
    return units <= capacity if len(load) == 1 else capacity - units == capacity // 2


def solve(supply: list[int], line: str) -> int:
    table = {digit: line.count(digit) for digit in "123456"}
    answer = 0
    for capacity, empty in zip((1, 2, 4, 6), supply):
        for load in ("6", "5", "4", "3", "21", "111", "2", "11", "1"):
            if not allowed(load, capacity):
                continue
            recipe = Counter(load).items()
            filled = min([empty] + [table[digit] // need for digit, need in recipe])
            empty -= filled
            for digit, need in recipe:
                table[digit] -= filled * need
                answer += filled * need * int(digit)
    return answer


if __name__ == "__main__":
    header = [int(word) for word in sys.stdin.readline().split()]
    print(solve(header[1:], sys.stdin.read()))
