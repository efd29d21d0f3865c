#include "support/choices.h"

int choose(Choices *choices, int count) {
  if (choices->count == 0)
    return 0;
  choices->count--;
  return *choices->bytes++ % count;
}

double choose_share(Choices *choices) { return choose(choices, 241) / 240.0; }

double choose_nudge(Choices *choices) {
  int choice = choose(choices, 64) - 34;
  return choice < 0 ? 0 : (choice % 2 ? -1 : 1) * pow(10, -2 - (choice >> 1));
}

double choose_degrees(Choices *choices) {
  static const double STEPS[] = {90, 45, 15, 1.4142135623730951};
  double step = STEPS[choose(choices, 4)];
  double degrees = fmod(step * choose(choices, 256), 360);
  return degrees + 100 * choose_nudge(choices);
}

Vec choose_point(Choices *choices) {
  int cell = choose(choices, 256);
  Vec point = {cell & 7, (cell >> 3) & 7};
  if (cell & 64)
    point.x += choose_nudge(choices);
  if (cell & 128)
    point.y += choose(choices, 2) ? choose_share(choices) : choose_nudge(choices);
  return point;
}

double choose_gap(Choices *choices) {
  switch (choose(choices, 6)) {
  case 3:
    return choose(choices, 9) / 4.0;
  case 4:
    return fabs(choose_nudge(choices));
  case 5:
    return pow(10, 4 * choose_share(choices) - 2);
  default:
    return 0;
  }
}

Freedom choose_freedom(Choices *choices) {
  int choice = choose(choices, 8);
  Freedom freedom = {.count = (size_t)choice / 2, .mirror = choice % 2};
  for (size_t i = 0; i < freedom.count; i++) {
    double from = choose_degrees(choices) - 180;
    double width =
        choose(choices, 2) ? lesser(degrees_wrap(choose_degrees(choices)), 360 - 1e-12) : 0;
    freedom.ranges[i] = (hp_angle_range){from, from + width};
  }
  return freedom;
}

hp_rules freedom_rules(const Freedom *freedom) {
  return (hp_rules){sizeof(hp_rules), freedom->ranges, freedom->count, freedom->mirror, 0};
}

hp_placement choose_allowed(Choices *choices, const Freedom *freedom) {
  hp_angle_range range = {0, 360};
  if (freedom->count > 0)
    range = freedom->ranges[choose(choices, (int)freedom->count)];
  double angle = range.from + (range.to - range.from) * choose_share(choices);
  return (hp_placement){.mirror = freedom->mirror && choose(choices, 2), .angle = angle};
}
