// Gives each box a main dish, largest first, and perhaps a 1 as a side dish. It reads "two or more
// dishes" as "two dishes", so 1+1+1 never goes into a 6-box.
#include <algorithm>
#include <array>
#include <iostream>

namespace {

struct Shelf {
  int capacity;
  int boxes;
};

int Pack(std::array<Shelf, 4> shelves, std::array<int, 7> dishes) {
  int units = 0;
  for (int main_dish = 6; main_dish >= 1; --main_dish) {
    for (Shelf& shelf : shelves) {
      if (shelf.capacity < main_dish) continue;
      const int mains = std::min(shelf.boxes, dishes[main_dish]);
      shelf.boxes -= mains;
      dishes[main_dish] -= mains;
      const bool has_room = 2 * (main_dish + 1) <= shelf.capacity;
      const int sides = has_room ? std::min(mains, dishes[1]) : 0;
      dishes[1] -= sides;
      units += mains * main_dish + sides;
    }
  }
  return units;
}

}  // namespace

int main() {
  std::ios::sync_with_stdio(false);
  int num_dishes;
  std::cin >> num_dishes;
  std::array<Shelf, 4> shelves = {{{1, 0}, {2, 0}, {4, 0}, {6, 0}}};
  for (Shelf& shelf : shelves) std::cin >> shelf.boxes;
  std::array<int, 7> dishes{};
  for (int dish; std::cin >> dish;) ++dishes[dish];
  std::cout << Pack(shelves, dishes) << std::endl;
  return 0;
}
