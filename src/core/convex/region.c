#include "convex/region.h"

#include "convex/aim.h"
#include "convex/slide.h"
#include "convex/span.h"
#include "geometry/tolerance.h"
#include "geometry/vecs.h"

/* One field of four regions, or of their chains on one part. */
#define EACH(four, field)                                                                          \
  { (four)[0].field, (four)[1].field, (four)[2].field, (four)[3].field }
#define CHAIN_VECS(four, part, field)                                                              \
  vecs_gather(&(four)[0].chains[part]->field, &(four)[1].chains[part]->field,                      \
              &(four)[2].chains[part]->field, &(four)[3].chains[part]->field)

/* ---- The links of the packing in the middle ---- */

LANES_INLINE void aim(const Couple *couple, Region *region) {
  const Chain *a = region->chains[0];
  const Chain *b = region->chains[1];
  Vecs pins = in_both_pictures(station_off(a->middle, couple->gap), b->middle.point);
  Vecs links = links_between(END_VECS(couple, points, (const int *)region->quadruple.ends, 0), pins,
                             vec_turn(a->middle.tangent, b->middle.tangent));
  Reaches reaches = reaches_of(couple, (Reach){{a->first, b->first}, {a->last, b->last}});
  ends_keep(ends_aimed(couple, reaches, links), &region->quadruple);
}

/* ---- The bounds of four regions, one in each lane ---- */

/* The terms of inscribed_area that do not depend on the contact. */
typedef struct Inscribeds {
  Lanes sectors;
  Vecs chords[2], product;
} Inscribeds;

LANES_INLINE Inscribeds inscribed_in(const Couple *couple, const Region four[4]) {
  Inscribeds inscribed;
  inscribed.sectors = lanes_all(couple->two_laps);
  Vecs points[2][2];
  LANES_UNROLL for (int i = 0; i < 4; i++) {
    const Polygon *polygon = &couple->polygons[i / 2][i % 2];
    int at[4] = EACH(four, quadruple.ends[i / 2][i % 2]);
    const Vec *all = polygon->points;
    points[i / 2][i % 2] = vecs_gather(all + at[0], all + at[1], all + at[2], all + at[3]);
    inscribed.sectors -= (Lanes){polygon->sectors[at[0]], polygon->sectors[at[1]],
                                 polygon->sectors[at[2]], polygon->sectors[at[3]]};
  }
  const Vecs *tops = points[0];
  Vecs bottoms[2] = {vecs_mirror(points[1][0]), vecs_mirror(points[1][1])};
  inscribed.chords[0] = vecs_sub(tops[0], bottoms[0]);
  inscribed.chords[1] = vecs_sub(tops[1], bottoms[1]);
  inscribed.product = vecs_sub(vecs_turn(tops[0], tops[1]), vecs_turn(bottoms[0], bottoms[1]));
  return inscribed;
}

/* Twice the area is a constant, plus the cross product of each part's pin with its lever. */
LANES_INLINE Vecs lever_of(const Inscribeds *inscribed, int part, Vecs turn) {
  return vecs_add(inscribed->chords[part], vecs_reflect(inscribed->chords[!part], turn));
}

/* The least of twice the area, less the sectors, with each part's pin at one of two points. */
LANES_INLINE Lanes least_at_turn(const Inscribeds *inscribed, const Vecs starts[2],
                                 const Vecs ends[2], Vecs turn) {
  Lanes least = vecs_cross(turn, inscribed->product);
  LANES_UNROLL for (int part = 0; part < 2; part++) {
    Vecs lever = lever_of(inscribed, part, turn);
    least += lanes_lesser(vecs_cross(starts[part], lever), vecs_cross(ends[part], lever));
  }
  return least;
}

/* Draws the turns in to those that the rules allow, or returns an infinite bound for none. */
static void obey_rules(AngleSet angles, Vecs *from, Vecs *to, Lanes *bounds) {
  for (int i = 0; i < 4; i++) {
    Span span = span_between((Vec){from->x[i], from->y[i]}, (Vec){to->x[i], to->y[i]});
    if (!span_trim(angles, &span))
      (*bounds)[i] = INFINITY;
    from->x[i] = span.from.turn.x;
    from->y[i] = span.from.turn.y;
    to->x[i] = span.to.turn.x;
    to->y[i] = span.to.turn.y;
  }
}

/* The middle's quadruple bounds the whole region. If the sum of its slopes is positive, that bound
 * only falls as the two contact points sink to the chords of their chains. It is linear in each of
 * them and in the turn, so it is least at the ends of the chords, and at a corner of the triangle
 * around the arc of turns. What this loses shrinks with the square of the region's size. */
LANES_INLINE Lanes bounds_of(const Couple *couple, const Region four[4],
                             const Inscribeds *inscribed) {
  Vecs starts[2] = {CHAIN_VECS(four, 0, start.point), CHAIN_VECS(four, 1, start.point)};
  Vecs ends[2] = {CHAIN_VECS(four, 0, end.point), CHAIN_VECS(four, 1, end.point)};
  Vecs firsts[2] = {CHAIN_VECS(four, 0, start.tangent), CHAIN_VECS(four, 1, start.tangent)};
  Vecs lasts[2] = {CHAIN_VECS(four, 0, end.tangent), CHAIN_VECS(four, 1, end.tangent)};
  Lanes slope = {0};
  LANES_UNROLL for (int part = 0; part < 2; part++) {
    Lanes own = lanes_lesser(vecs_dot(inscribed->chords[part], firsts[part]),
                             vecs_dot(inscribed->chords[part], lasts[part]));
    slope += lanes_lesser(own, own + own); /* as least_slope */
  }

  /* Both parts face right in their own coordinates, so B turns by the sum of the tangents' angles.
   */
  Vecs from = vecs_turn(firsts[0], firsts[1]);
  Vecs to = vecs_turn(lasts[0], lasts[1]);
  Lanes known = EACH(four, bound);
  if (!couple->unruled) {
    Vecs allowed[2] = {from, to};
    Lanes ruled = known;
    obey_rules(couple->angles, &allowed[0], &allowed[1], &ruled);
    from = allowed[0];
    to = allowed[1];
    known = ruled;
  }
  Lanes stretch = 1 / (1 + vecs_dot(from, to));
  Vecs apex = {(from.x + to.x) * stretch, (from.y + to.y) * stretch};
  Lanes least = lanes_lesser(lanes_lesser(least_at_turn(inscribed, starts, ends, from),
                                          least_at_turn(inscribed, starts, ends, to)),
                             least_at_turn(inscribed, starts, ends, apex));
  Lanes bounds = (least + inscribed->sectors + slope * couple->gap) / 2;
  return lanes_greater(lanes_where(slope >= 0, bounds), known);
}

LANES_INLINE void assess_four(const Couple *couple, Region four[4]) {
  Vecs pins[2] = {CHAIN_VECS(four, 0, middle.point), CHAIN_VECS(four, 1, middle.point)};
  Vecs tangents[2] = {CHAIN_VECS(four, 0, middle.tangent), CHAIN_VECS(four, 1, middle.tangent)};
  Vecs turn = vecs_turn(tangents[0], tangents[1]);
  pins[0] = vecs_add(pins[0], (Vecs){tangents[0].y * couple->gap, tangents[0].x * -couple->gap});

  Inscribeds inscribed = inscribed_in(couple, four);
  Lanes estimates = (least_at_turn(&inscribed, pins, pins, turn) + inscribed.sectors) / 2;
  Lanes bounds = bounds_of(couple, four, &inscribed);
  LANES_UNROLL for (int i = 0; i < 4; i++) {
    four[i].bound = bounds[i];
    four[i].estimate = estimates[i];
  }
}

static size_t assess_all(Search *search, const Couple *couple, Region *regions, size_t count) {
  for (size_t i = 0; i < count; i++)
    aim(couple, &regions[i]);
  for (size_t i = count; i % 4; i++)
    regions[i] = regions[count - 1];
  for (size_t i = 0; i < count; i += 4)
    assess_four(couple, regions + i);

  double goal = search_goal(search);
  size_t kept = 0;
  for (size_t i = 0; i < count; i++) {
    bool open = regions[i].bound < goal;
    regions[kept] = regions[i];
    kept += open;
  }
  search->record.visited += kept;
  search->record.pruned += count - kept;
  return kept;
}

LANES_VARIANTS(size_t, assess_all,
               (Search * search, const Couple *couple, Region *regions, size_t count),
               (search, couple, regions, count))

size_t regions_assess(Search *search, const Couple *couple, Region *regions, size_t count) {
  return LANES_CHOOSE(search->lanes, assess_all)(search, couple, regions, count);
}

/* ---- Leaves ---- */

/* The part of a step that is in the chain. */
static Step step_of(const Chain *chain, const Polygon *polygon, int step) {
  return (Step){step == chain->first_step ? chain->start : station_before(polygon, step),
                step == chain->last_step ? chain->end : station_before(polygon, step + 1), step / 2,
                (step + 1) / 2};
}

void region_search(Search *search, const Couple *couple, const Region *region) {
  const Chain *a = region->chains[0];
  const Chain *b = region->chains[1];
  Guess guess = {{region->quadruple, region->quadruple}, .rough = true};
  for (int i = a->first_step; i <= a->last_step; i++)
    for (int j = b->first_step; j <= b->last_step; j++) {
      if (step_kind(i) & step_kind(j) & couple->covered)
        continue;
      Step steps[2] = {step_of(a, &couple->polygons[0][0], i),
                       step_of(b, &couple->polygons[0][1], j)};
      slide_search(search, couple, steps, &guess, region->bound);
    }
}
