#include "convex/region.h"

#include "convex/slide.h"
#include "convex/span.h"

/* Where two edges touch, a vertex also touches an edge. So it does where two vertices touch (the
 * paper's Fig. 6), unless there is a gap. */
static bool is_covered_elsewhere(bool straight_a, bool point_a, bool straight_b, bool point_b,
                                 double gap) {
  return (straight_a & straight_b) | (point_a & point_b & (gap == 0));
}

/* Both parts face right in their own coordinates, so B is turned by the sum of the two tangents'
 * angles. False if the rules allow none of the region's. */
static bool find_turns(const Search *search, const Region *region, Vec *from, Vec *to) {
  const Chain *a = region->chains[0];
  const Chain *b = region->chains[1];
  *from = vec_turn(a->start.tangent, b->start.tangent);
  *to = vec_turn(a->end.tangent, b->end.tangent);
  if (search->unruled[region->flip])
    return true;
  Span span = span_between(*from, *to);
  if (!span_trim(search->problem->angles[region->flip], &span))
    return false;
  *from = span.from.turn;
  *to = span.to.turn;
  return true;
}

typedef struct Turns {
  Lanes x, y;
} Turns;

static Lanes wave_at_turns(Wave wave, Turns turns) {
  return wave.level + (turns.x * wave.swing.y - turns.y * wave.swing.x);
}

static Lanes lower_end(const Inscribed *inscribed, int part, const Chain *chain, Turns turns) {
  return lanes_lesser(wave_at_turns(inscribed_pin(inscribed, part, chain->start.point), turns),
                      wave_at_turns(inscribed_pin(inscribed, part, chain->end.point), turns));
}

/* The middle's quadruple bounds the whole region. If the sum of its slopes is positive, that bound
 * only falls as the two contact points sink to the chords of their chains. It is linear in each of
 * them and in the turn, so it is least at the ends of the chords, and at a corner of the triangle
 * around the arc of turns. What this loses shrinks with the square of the region's size. */
static void assess(const Couple *couple, Region *region, Vec from, Vec to) {
  const Chain *a = region->chains[0];
  const Chain *b = region->chains[1];
  Vec pins[2] = {vec_sub(a->middle.point, vec_scale(vec_left(a->middle.tangent), couple->gap)),
                 b->middle.point};
  Vec turn = vec_turn(a->middle.tangent, b->middle.tangent);
  quadruple_climb(&region->quadruple, couple, (Reach){{a->first, b->first}, {a->last, b->last}},
                  pins, turn);
  Inscribed inscribed = inscribed_by(&region->quadruple, couple);

  Vec apex = vec_scale(vec_add(from, to), 1 / (1 + vec_dot(from, to)));
  Turns turns = {{from.x, to.x, apex.x, apex.x}, {from.y, to.y, apex.y, apex.y}};
  Lanes twice = wave_at_turns((Wave){inscribed.sectors, inscribed.product}, turns) +
                (lower_end(&inscribed, 0, a, turns) + lower_end(&inscribed, 1, b, turns));
  double slope = inscribed_slope(&inscribed, 0, a->start.tangent, a->end.tangent) +
                 inscribed_slope(&inscribed, 1, b->start.tangent, b->end.tangent);
  double bound = (couple->gap * slope - lanes_greatest(-twice)[0]) / 2;
  if (slope >= 0)
    region->bound = greater(region->bound, bound);
  region->estimate = wave_at(inscribed_wave(&inscribed, pins), turn) / 2;
}

static size_t assess_all(Search *search, Region *regions, size_t count) {
  size_t kept = 0;
  for (Region *region = regions; region < regions + count; region++) {
    const Chain *a = region->chains[0];
    const Chain *b = region->chains[1];
    Vec from;
    Vec to;
    if (is_covered_elsewhere(a->straight, a->first == a->last, b->straight, b->first == b->last,
                             search->problem->gap) ||
        !find_turns(search, region, &from, &to))
      continue;
    assess(&search->couples[region->flip], region, from, to);
    regions[kept] = *region;
    kept += !search_dismisses(search, region->bound);
  }
  search->record.visited += kept;
  return kept;
}

LANES_TWICE(size_t, assess_all, (Search * search, Region *regions, size_t count),
            (search, regions, count))

size_t regions_assess(Search *search, Region *regions, size_t count) {
  return LANES_CHOOSE(search->wide, assess_all)(search, regions, count);
}

/* The part of a step that is in the chain. */
static Step step_of(const Chain *chain, const Polygon *polygon, int step) {
  return (Step){step == chain->first_step ? chain->start : station_before(polygon, step),
                step == chain->last_step ? chain->end : station_before(polygon, step + 1), step / 2,
                (step + 1) / 2};
}

void region_search(Search *search, const Region *region) {
  const Polygon *const *polygons = search->couples[region->flip].polygons[0];
  const Chain *a = region->chains[0];
  const Chain *b = region->chains[1];
  for (int i = a->first_step; i <= a->last_step; i++)
    for (int j = b->first_step; j <= b->last_step; j++) {
      if (is_covered_elsewhere(i & 1, !(i & 1), j & 1, !(j & 1), search->problem->gap))
        continue;
      Step steps[2] = {step_of(a, polygons[0], i), step_of(b, polygons[1], j)};
      slide_search(search, region->flip, steps, region->quadruple, region->bound);
    }
}
