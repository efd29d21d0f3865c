#include "nest/start/tilings.h"

#include "geometry/tolerance.h"
#include "nofit/sums.h"

#include <hullpack/repeat.h>

enum { PATTERN_COUNT = 24, ROW_ROTATIONS = 12 };

/* Adds a tiling, turned by an angle, if the rules allow that. */
static bool add_turned(Tilings *tilings, const Nesting *nesting, Tiling tiling, double degrees) {
  Vec turn = turn_from_degrees(degrees), u = vec_turn(tiling.u, turn), v = vec_turn(tiling.v, turn);
  bool swap = fabs(vec_unit(v).x) > fabs(vec_unit(u).x);
  tiling.u = swap ? v : u;
  tiling.v = swap ? u : v;
  for (int k = 0; k < tiling.up; k++) {
    Copy *copy = &tiling.cell[k];
    double wanted = copy->rotation.degrees + degrees;
    copy->rotation =
        rotation_nearest(nesting->kinds[copy->kind].rules, copy->rotation.flip, wanted);
    if (vec_distance(copy->rotation.turn, turn_from_degrees(wanted)) > TOLERANCE_DEGREES)
      return true;
    copy->shift = vec_turn(copy->shift, turn);
    tiling.boxes[k] = copy_box(nesting, copy);
  }
  return LIST_PUSH(tilings, tiling);
}

/* ---- Dense patterns ---- */

/* Turns a pattern so that each of its closest rows runs along the stock, and across it. */
static bool add_pattern(Tilings *tilings, const Nesting *nesting, int index,
                        const hp_pattern *pattern) {
  static const int ROWS[][2] = {{1, 0}, {0, 1}, {1, 1}, {1, -1}, {2, 1}, {1, 2}, {2, -1}, {1, -2}};
  const NestKind *kind = &nesting->kinds[index];
  Tiling tiling = {.up = (int)pattern->up, .u = pattern->vectors[0], .v = pattern->vectors[1]};
  for (int k = 0; k < tiling.up; k++) {
    const hp_placement *placement = &pattern->placements[k];
    tiling.cell[k] =
        (Copy){index, rotation_of(placement->mirror, placement->angle), placement->translation};
  }
  bool done = kind->rules->angle_count == 0 ||
              (add_turned(tilings, nesting, tiling, 0) && add_turned(tilings, nesting, tiling, 90));
  for (size_t i = 0; done && kind->turns && i < COUNT_OF(ROWS); i++) {
    double row =
        turn_to_degrees(vec_add(vec_scale(tiling.u, ROWS[i][0]), vec_scale(tiling.v, ROWS[i][1])));
    done = add_turned(tilings, nesting, tiling, -row) &&
           add_turned(tilings, nesting, tiling, 90 - row);
  }
  return done;
}

static bool add_patterns(Tilings *tilings, const Nesting *nesting, int index) {
  const NestKind *kind = &nesting->kinds[index];
  hp_options options = HP_OPTIONS_INIT;
  options.gap = nesting->gap;
  hp_part *cover = NULL, *ruled = NULL;
  hp_pattern patterns[PATTERN_COUNT];
  size_t count = 0;
  hp_status status = hp_part_create(kind->covers[DETAIL_FINE].outline.rings, 1, &cover, NULL);
  if (status == HP_OK)
    status = hp_part_with_rules(cover, kind->rules, &ruled, NULL);
  if (status == HP_OK)
    status = hp_patterns(ruled, &options, patterns, PATTERN_COUNT, &count, NULL);
  hp_part_free(ruled);
  hp_part_free(cover);
  bool done = status != HP_ERROR_MEMORY;
  for (size_t i = 0; done && i < count; i++)
    done = add_pattern(tilings, nesting, index, &patterns[i]);
  return done;
}

/* ---- Plain rows ---- */

/* The shifts at which the second of two copies is clear of the first, from there on forwards and
 * from there on backwards, as distances along a line. */
typedef struct RowClearance {
  double ahead, behind;
} RowClearance;

static RowClearance clear_along(Sums *sums, const Nesting *nesting, Vec from, Vec direction,
                                double radius) {
  RowClearance clear = {-INFINITY, INFINITY};
  for (size_t a = 0; a < sums->a.count; a++)
    for (size_t b = 0; b < sums->b.count; b++) {
      double chord[2]; /* pieces that only graze each other do not count */
      ConvexSum sum = sums_get(sums, a, b);
      if (sum_chord(sum, nesting->gap - TOLERANCE_SETTLED * radius, from, direction, chord) &&
          sum_chord(sum, nesting->gap, from, direction, chord))
        clear = (RowClearance){greater(clear.ahead, chord[1]), lesser(clear.behind, chord[0])};
    }
  return clear;
}

/* Rows of copies under one rotation, and of those and their half turns by turns. All stand on one
 * line, and the rows are stacked squarely. sums[0] is between like copies, sums[1] between unlike.
 */
static bool add_rows(Tilings *tilings, const Nesting *nesting, int index, Rotation rotation,
                     Sums sums[2]) {
  const NestKind *kind = &nesting->kinds[index];
  Box box = rotation_box(&rotation, kind->covers[DETAIL_FINE].outline.rings[0]);
  Vec along = vec_mirror(rotation.turn), rise = {0, box.low.y + box.high.y};
  double like = clear_along(&sums[0], nesting, (Vec){0, 0}, along, kind->radius).ahead;
  RowClearance unlike =
      clear_along(&sums[1], nesting, vec_unturn(rise, rotation.turn), along, kind->radius);
  if (!(like > 0 && unlike.ahead > unlike.behind))
    return true;
  Copy second = {index, rotation_of(false, rotation.degrees + 180), {unlike.ahead, rise.y}};
  Tiling one = {.up = 1,
                .cell = {{index, rotation, {0, 0}}, second},
                .u = {like, 0},
                .v = {0, box_span(box).y + nesting->gap}};
  Tiling two = one;
  two.up = 2;
  two.u.x = greater(like, unlike.ahead - unlike.behind);
  return add_turned(tilings, nesting, one, 0) && add_turned(tilings, nesting, two, 0) &&
         add_turned(tilings, nesting, one, 90) && add_turned(tilings, nesting, two, 90);
}

bool tilings_find(Tilings *tilings, const Nesting *nesting, int index) {
  const NestKind *kind = &nesting->kinds[index];
  Partition pieces = kind->covers[DETAIL_FINE].partition;
  Sums sums[2] = {0};
  bool done = sums_init(&sums[0], pieces, pieces, (Pose){false, {1, 0}, {0, 0}}) &&
              sums_init(&sums[1], pieces, pieces, (Pose){false, {-1, 0}, {0, 0}});
  for (int i = 0; done && i < kind->rotations.count && i < ROW_ROTATIONS; i++)
    done = kind->rotations.items[i].flip ||
           add_rows(tilings, nesting, index, kind->rotations.items[i], sums);
  done = done && !sums[0].failed && !sums[1].failed;
  sums_free(&sums[0]);
  sums_free(&sums[1]);
  return done && add_patterns(tilings, nesting, index);
}
