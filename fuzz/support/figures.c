#include "support/figures.h"

#include "geometry/ring.h"
#include "support/check.h"
#include "support/packed.h"

static void add_point(Outline *outline, Vec point) {
  outline->points[outline->outer_count++] = point;
}

static Outline choose_polygon(Choices *choices) {
  Outline polygon = {0};
  for (int left = 3 + choose(choices, 8); left > 0; left--)
    add_point(&polygon, choose_point(choices));
  return polygon;
}

/* Columns side by side: full of parallel edges and exact fits, or nearly. */
static Outline choose_columns(Choices *choices) {
  Outline outline = {0};
  int columns = 1 + choose(choices, 4);
  for (int step = 0; step < 2 * columns; step++) {
    bool below = step < columns;
    int x = below ? step : 2 * columns - step;
    double y = below ? -choose(choices, 2) : 1 + choose(choices, 4);
    add_point(&outline, (Vec){x, y});
    add_point(&outline, (Vec){below ? x + 1 : x - 1, y + choose_nudge(choices)});
  }
  return outline;
}

static Outline choose_star(Choices *choices) {
  Outline star = {0};
  int count = 4 + choose(choices, 13);
  for (int i = 0; i < count; i++)
    add_point(&star, vec_scale(turn_from_degrees(360.0 * i / count), 4 - choose(choices, 8) / 2.0));
  return star;
}

static Outline choose_ring(Choices *choices) {
  int kind = choose(choices, 3);
  return kind == 0   ? choose_columns(choices)
         : kind == 1 ? choose_polygon(choices)
                     : choose_star(choices);
}

static Outline framed(const Outline *hole, double margin) {
  Box box = ring_box((Ring){hole->points, hole->outer_count});
  Vec low = vec_sub(box.low, (Vec){margin, margin});
  Vec high = vec_add(box.high, (Vec){margin, margin});
  return outline_with_hole(OUTLINE(low, {high.x, low.y}, high, {low.x, high.y}), hole);
}

Outline choose_outline(Choices *choices) {
  Outline outline = choose_ring(choices);
  int changes = choose(choices, 256);
  if (changes % 4 == 3)
    outline = framed(&outline, choose(choices, 2) ? fabs(choose_nudge(choices)) : 0.5);
  double scale = changes & 4 ? 1 + choose_nudge(choices) : 1;
  scale *= (changes & 24) == 24 ? 0.05 + choose_share(choices) : 1;
  for (size_t i = 0; i < outline.outer_count + outline.hole_count; i++)
    outline.points[i] = vec_scale(outline.points[i], scale);
  hp_placement move = {.mirror = changes & 32, .angle = changes & 64 ? choose_degrees(choices) : 0};
  move.translation.x = changes & 128 ? pow(10, choose(choices, 4)) : 0;
  return outline_placed(&outline, move);
}

hp_part *part_or_null(const Outline *outline, const Freedom *freedom) {
  hp_ring rings[2] = {{outline->points, outline->outer_count},
                      {outline->points + outline->outer_count, outline->hole_count}};
  hp_part *plain;
  hp_status status = hp_part_create(rings, outline->hole_count ? 2 : 1, &plain, NULL);
  if (status == HP_ERROR_GEOMETRY)
    return NULL;
  assert_int_equal(status, HP_OK);
  hp_rules rules = freedom_rules(freedom);
  hp_part *ruled;
  assert_int_equal(hp_part_with_rules(plain, &rules, &ruled, NULL), HP_OK);
  hp_part_free(plain);
  return ruled;
}

double check_placements(const Outline *const outlines[2], const Freedom *const freedoms[2],
                        const hp_placement placements[2], double gap, double hull_area) {
  Outline placed[2];
  double size = gap;
  double furthest = 0;
  for (int i = 0; i < 2; i++) {
    hp_rules rules = freedom_rules(freedoms[i]);
    assert_true(placement_obeys(&placements[i], &rules));
    placed[i] = outline_placed(outlines[i], placements[i]);
    Box box = ring_box((Ring){outlines[i]->points, outlines[i]->outer_count});
    size += vec_length(vec_sub(box.high, box.low));
    furthest += vec_length(box.low);
  }
  double rounding = 16 * DBL_EPSILON * (furthest + size);
  double noise = 1e-10 * hull_area + rounding * size;
  assert_near(outlines_hull_area(&placed[0], &placed[1]), hull_area, noise);
  assert_false(outlines_clash(&placed[0], &placed[1], gap, 0.5e-9 * size + rounding));
  return noise;
}
