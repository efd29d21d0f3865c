#include "support/endless.h"

#include "geometry/ring.h"
#include "support/check.h"

static Box outline_box(const Outline *outline) {
  return ring_box((Ring){outline->points, outline->outer_count});
}

static Box cell_box(const RepeatCase *asked, const hp_pattern *pattern, Outline cell[2]) {
  for (size_t i = 0; i < pattern->up; i++)
    cell[i] = outline_placed(&asked->outline, pattern->placements[i]);
  Box a = outline_box(&cell[0]);
  Box b = outline_box(&cell[pattern->up - 1]);
  return ring_box((Ring){(Vec[]){a.low, a.high, b.low, b.high}, 4});
}

static double cell_area(const hp_pattern *pattern) {
  return pattern->width > 0 ? pattern->vectors[0].x * pattern->width
                            : vec_cross(pattern->vectors[0], pattern->vectors[1]);
}

/* Whether any two copies undercut the gap by more than `slack`. */
static bool copies_clash(const RepeatCase *asked, const hp_pattern *pattern, double gap,
                         double slack) {
  static _Thread_local Outline cell[2];
  static _Thread_local Outline moved;
  Box box = cell_box(asked, pattern, cell);
  double span = vec_length(box_span(box)) + gap;
  Vec u = pattern->vectors[0];
  Vec v = pattern->vectors[1];
  bool coil = pattern->width > 0;
  int along = (int)lesser(coil ? span / u.x : span * vec_length(v) / cell_area(pattern), 1e4);
  int across = coil ? 0 : (int)lesser(span * vec_length(u) / cell_area(pattern), 1e4);
  for (size_t pair = 0; pair < pattern->up * pattern->up; pair++) {
    const Outline *a = &cell[pair % 2];
    const Outline *b = &cell[pair / 2];
    Box boxes[2] = {outline_box(a), outline_box(b)};
    for (int j = 0; j <= across; j++)
      for (int i = j > 0 ? -along : a == b; i <= along; i++) {
        Vec shift = vec_add(vec_scale(u, i), vec_scale(v, j));
        if (!boxes_within(boxes[0], box_moved(boxes[1], shift), gap))
          continue;
        moved.outer_count = b->outer_count;
        for (size_t k = 0; k < b->outer_count; k++)
          moved.points[k] = vec_add(b->points[k], shift);
        if (outlines_clash(a, &moved, gap, slack))
          return true;
      }
  }
  return false;
}

static bool is_allowed(const hp_rules *rules, hp_placement placement) {
  bool allowed = rules->angle_count == 0;
  double angle = placement.angle - (placement.mirror ? 2 * rules->mirror_axis : 0);
  for (size_t i = 0; i < rules->angle_count; i++) {
    hp_angle_range range = rules->angles[i];
    allowed |= degrees_wrap(angle - range.from + 1e-9) <= range.to - range.from + 2e-9;
  }
  return allowed && (rules->mirror || !placement.mirror);
}

static hp_placement second_of(hp_pattern_kind kind, hp_placement first) {
  bool mirrors = kind != HP_PATTERN_HALF_TURN;
  double angle =
      (mirrors ? -first.angle : first.angle) + (kind == HP_PATTERN_MIRROR_ALONG ? 0 : 180);
  return (hp_placement){.mirror = first.mirror != mirrors, .angle = angle};
}

void endless_check(const RepeatCase *asked, const hp_pattern *pattern) {
  Outline cell[2];
  Box box = cell_box(asked, pattern, cell);
  double slack = 1e-9 * (vec_length(box_span(box)) + asked->gap);
  assert_int_equal(pattern->up, pattern->kind == HP_PATTERN_ONE_UP ? 1 : 2);
  for (size_t i = 0; i < pattern->up; i++)
    assert_true(is_allowed(&asked->rules, pattern->placements[i]));
  if (pattern->up == 2) {
    hp_placement second = second_of(pattern->kind, pattern->placements[0]);
    assert_int_equal(pattern->placements[1].mirror, second.mirror);
    assert_near(remainder(pattern->placements[1].angle - second.angle, 360), 0, 1e-8);
  }
  assert_int_equal(pattern->width > 0, asked->options.coil);
  if (asked->options.coil) {
    assert_true(pattern->vectors[0].y == 0 && vec_length(pattern->vectors[1]) == 0);
    assert_near(box.low.y, asked->options.margin, slack);
    assert_near(pattern->width - box.high.y, asked->options.margin, slack);
    assert_true(asked->options.max_width == 0 || pattern->width <= asked->options.max_width);
  }
  assert_true(pattern->value > 0);
  assert_near(pattern->value * (double)pattern->up / cell_area(pattern), 1, 1e-12);
  assert_false(copies_clash(asked, pattern, asked->gap, slack));
}

hp_repetition *endless_solve(const RepeatCase *asked) {
  hp_rules rules = asked->rules;
  hp_repeat_options repeat_options = asked->options;
  hp_options options = {.size = sizeof options, .gap = asked->gap, .tolerance = asked->tolerance};
  rules.size = sizeof rules;
  repeat_options.size = sizeof repeat_options;
  repeat_options.effort = repeat_options.effort > 0 ? repeat_options.effort : 5;
  hp_part *part = outline_part(&asked->outline, &rules);
  hp_repetition *result;
  hp_status status = hp_repeat(part, &options, &repeat_options, &result, NULL);
  hp_part_free(part);
  if (status == HP_ERROR_ARGUMENT)
    return NULL;
  assert_int_equal(status, HP_OK);
  endless_check(asked, &result->boxes);
  const hp_best_pattern *ups[2] = {result->one_up, result->two_up};
  assert_true(ups[0] || ups[1]);
  for (size_t i = 0; i < 2; i++) {
    if (!ups[i])
      continue;
    endless_check(asked, &ups[i]->pattern);
    assert_int_equal(ups[i]->pattern.up, i + 1);
    assert_true(ups[i]->kinds & ups[i]->pattern.kind);
    assert_true(ups[i]->lower_bound <= ups[i]->pattern.value);
    assert_true(result->best.lower_bound <= ups[i]->lower_bound * (1 + 1e-9));
    assert_true(result->best.pattern.value <= ups[i]->pattern.value * (1 + 1e-9));
  }
  assert_true(result->best.pattern.value <= result->boxes.value * (1 + 1e-9));
  return result;
}

/* ---- The slow search ---- */

static Vec jitter(Random *random, double size) {
  return random_int(random, 0, 1)
             ? (Vec){0, 0}
             : (Vec){random_real(random, -size, size), random_real(random, -size, size)};
}

/* Sets the second copy's angle, a coil's width and the value. */
static void settle(const RepeatCase *asked, hp_pattern *pattern) {
  static _Thread_local Outline cell[2];
  Vec translation = pattern->placements[1].translation;
  pattern->placements[1] = second_of(pattern->kind, pattern->placements[0]);
  pattern->placements[1].translation = translation;
  if (asked->options.coil) {
    pattern->vectors[0].y = 0;
    pattern->vectors[1] = (Vec){0, 0};
    pattern->width = box_span(cell_box(asked, pattern, cell)).y + 2 * asked->options.margin;
  }
  pattern->value = cell_area(pattern) / (double)pattern->up;
}

double endless_climb(const RepeatCase *asked, const hp_pattern *start, bool afresh, int steps,
                     Random *random) {
  Box box = outline_box(&asked->outline);
  double size = vec_length(box_span(box)) + asked->gap;
  double least = fabs(ring_area((Ring){asked->outline.points, asked->outline.outer_count}));
  double widest = asked->options.max_width > 0 ? asked->options.max_width : INFINITY;
  bool turns = asked->rules.angle_count == 0;
  hp_pattern best = *start;
  if (afresh) {
    double apart = size + 2 * vec_length(vec_lerp(box.low, box.high, 0.5));
    best.placements[0].angle = turns ? random_real(random, 0, 360) : best.placements[0].angle;
    best.placements[0].translation = (Vec){0, 0};
    best.placements[1].translation = (Vec){apart, 0};
    best.vectors[0] = (Vec){2 * apart, 0};
    best.vectors[1] = (Vec){random_real(random, -apart, apart), apart};
    settle(asked, &best);
  }
  for (int step = 0; step < steps; step++) {
    double reach = size * pow(10, random_real(random, afresh ? -3 : -5, 0));
    hp_pattern next = best;
    next.placements[0].angle += turns ? jitter(random, 50 * reach / size).x : 0;
    next.placements[1].translation = vec_add(next.placements[1].translation, jitter(random, reach));
    for (int i = 0; i < 2; i++)
      next.vectors[i] = vec_add(next.vectors[i], jitter(random, reach));
    settle(asked, &next);
    if (next.value < best.value && next.value >= least &&
        next.width <= greater(widest, best.width) &&
        !copies_clash(asked, &next, asked->gap + 1e-9 * size, 0))
      best = next;
  }
  return best.width <= widest ? best.value : INFINITY;
}
