#include "support/outlines.h"

#include "geometry/ring.h"
#include "support/check.h"

#include <string.h>

static void add_point(Outline *outline, double x, double y) {
  outline->points[outline->outer_count++] = (Vec){x, y};
}

Outline outline_star(Random *random, size_t count, double inner, double outer) {
  Outline star = {0};
  for (size_t i = 0; i < count; i++) {
    double angle = 2 * PI * (i + random_real(random, 0, 0.8)) / count;
    double radius = random_real(random, inner, outer);
    add_point(&star, radius * cos(angle), radius * sin(angle));
  }
  return star;
}

Outline outline_blob(Random *random, size_t count) {
  double phases[4];
  for (int k = 0; k < 4; k++)
    phases[k] = random_real(random, 0, 2 * PI);
  Outline blob = {0};
  for (size_t i = 0; i < count; i++) {
    double angle = 2 * PI * i / count;
    double radius = 1;
    for (int k = 0; k < 4; k++)
      radius += 0.5 / (k + 2) * sin((k + 2) * angle + phases[k]);
    add_point(&blob, radius * cos(angle), radius * sin(angle));
  }
  return blob;
}

Outline outline_columns(Random *random, int columns) {
  Outline outline = {0};
  for (int x = 0; x < columns; x++) {
    int bottom = -random_int(random, 0, 1);
    add_point(&outline, x, bottom);
    add_point(&outline, x + 1, bottom);
  }
  for (int x = columns; x > 0; x--) {
    int top = random_int(random, 1, 3);
    add_point(&outline, x, top);
    add_point(&outline, x - 1, top);
  }
  return outline;
}

Outline outline_with_hole(Outline outer, const Outline *hole) {
  outer.hole_count = hole->outer_count;
  memcpy(outer.points + outer.outer_count, hole->points, hole->outer_count * sizeof(Vec));
  return outer;
}

static size_t point_count(const Outline *outline) {
  return outline->outer_count + outline->hole_count;
}

Outline outline_placed(const Outline *outline, hp_placement placement) {
  Outline placed = *outline;
  hp_place(&placement, (hp_ring){outline->points, point_count(outline)}, placed.points);
  return placed;
}

hp_part *outline_part(const Outline *outline, const hp_rules *rules) {
  hp_ring rings[2] = {{outline->points, outline->outer_count},
                      {outline->points + outline->outer_count, outline->hole_count}};
  hp_part *part = NULL;
  assert_int_equal(hp_part_create(rings, outline->hole_count ? 2 : 1, &part, NULL), HP_OK);
  if (!rules)
    return part;
  hp_part *ruled = NULL;
  assert_int_equal(hp_part_with_rules(part, rules, &ruled, NULL), HP_OK);
  hp_part_free(part);
  return ruled;
}

/* The far end of the edge that starts at point i. */
static Vec edge_end(const Outline *outline, size_t i) {
  if (i + 1 == outline->outer_count)
    return outline->points[0];
  return outline->points[i + 1 < point_count(outline) ? i + 1 : outline->outer_count];
}

/* The distance to the boundary, negative in the material. */
static double signed_distance(const Outline *outline, Vec point) {
  double least = INFINITY;
  bool inside = false;
  for (size_t i = 0; i < point_count(outline); i++) {
    Vec from = vec_sub(outline->points[i], point);
    Vec to = vec_sub(edge_end(outline, i), point);
    Vec run = vec_sub(to, from);
    Vec nearest = vec_lerp(from, to, clamp(-vec_dot(from, run) / vec_dot(run, run), 0, 1));
    least = lesser(vec_dot(nearest, nearest), least);
    inside ^= (from.y > 0) != (to.y > 0) && vec_cross(from, to) / run.y > 0;
  }
  return inside ? -sqrt(least) : sqrt(least);
}

static bool straddles(Vec a, Vec b, Vec c, Vec d, double slack) {
  Vec run = vec_sub(b, a);
  double first = vec_cross(run, vec_sub(c, a));
  double second = vec_cross(run, vec_sub(d, a));
  return first * second < 0 && lesser(fabs(first), fabs(second)) > slack * vec_length(run);
}

static bool intrudes(const Outline *a, const Outline *b, double gap, double slack) {
  for (size_t i = 0; i < point_count(a); i++)
    if (signed_distance(b, a->points[i]) < gap - slack ||
        signed_distance(b, vec_lerp(a->points[i], edge_end(a, i), 0.5)) < gap - slack)
      return true;
  return false;
}

bool outlines_clash(const Outline *a, const Outline *b, double gap, double slack) {
  for (size_t i = 0; i < point_count(a); i++)
    for (size_t j = 0; j < point_count(b); j++)
      if (straddles(a->points[i], edge_end(a, i), b->points[j], edge_end(b, j), slack) &&
          straddles(b->points[j], edge_end(b, j), a->points[i], edge_end(a, i), slack))
        return true;
  return intrudes(a, b, gap, slack) || intrudes(b, a, gap, slack);
}

double outlines_hull_area(const Outline *a, const Outline *b) {
  Vec points[2 * OUTLINE_MAX_POINTS];
  Vec hull[2 * OUTLINE_MAX_POINTS + 1];
  memcpy(points, a->points, a->outer_count * sizeof(Vec));
  memcpy(points + a->outer_count, b->points, b->outer_count * sizeof(Vec));
  return ring_area((Ring){hull, points_hull(points, a->outer_count + b->outer_count, hull)});
}

hp_packing *outlines_pack(const Outline *a, const Outline *b, const hp_rules *b_rules,
                          const hp_options *options) {
  hp_rules still = {sizeof still, &(hp_angle_range){0, 0}, 1, false, 0};
  hp_part *first = outline_part(a, b_rules ? &still : NULL);
  hp_part *second = a == b && !b_rules ? NULL : outline_part(b, b_rules);
  hp_packing *packing = NULL;
  assert_int_equal(hp_pack_pair(first, second ? second : first, options, &packing, NULL), HP_OK);
  hp_part_free(first);
  hp_part_free(second);

  Outline placed_a = outline_placed(a, packing->placements[0]);
  Outline placed_b = outline_placed(b, packing->placements[1]);
  double area = outlines_hull_area(&placed_a, &placed_b);
  assert_near(packing->hull_area, area, 1e-10 * area);
  assert_false(outlines_clash(&placed_a, &placed_b, options ? options->gap : 0, 1e-9 * sqrt(area)));
  assert_true(packing->lower_bound <= packing->hull_area);
  return packing;
}
