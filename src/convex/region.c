/* Regions are assessed four at a time, one in each lane. */
#include "convex/region.h"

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

#define END_VECS(four, couple, mirrored, part)                                                     \
  vecs_at((couple)->polygons[mirrored][part].points,                                               \
          (LaneInts)EACH(four, quadruple.ends[mirrored][part]))

/* ---- The links of the packing in the middle ---- */

/* One link of four packings, in its own picture. */
typedef struct Links {
  LaneInts ends[2];
  Vecs points[2];
} Links;

/* As Reach. */
typedef struct Reaches {
  LaneInts first[2], last[2];
} Reaches;

/* Moves both ends of a link to where a line parallel to it would rest. This is Newton's method for
 * the common tangent, so one step from the parent's link comes close. Any link gives a sound bound.
 *
 * B's point z is at shift + turn conj(z) in A's coordinates. */
LANES_INLINE void aim(Links *links, const Couple *couple, const Reaches *reaches, Vecs shift,
                      Vecs turn, bool mirrored) {
  if (mirrored) {
    shift = vecs_mirror(shift);
    turn = vecs_mirror(turn);
  }
  Vecs to_b = vecs_sub(vecs_add(shift, vecs_reflect(links->points[1], turn)), links->points[0]);
  Vecs along[2] = {{-to_b.x, -to_b.y}, vecs_reflect(to_b, turn)};
  LANES_UNROLL for (int part = 0; part < 2; part++) {
    const Polygon *polygon = &couple->polygons[mirrored][part];
    LaneInts first = mirrored ? polygon->count - reaches->last[part] : reaches->first[part];
    LaneInts last = mirrored ? polygon->count - reaches->first[part] : reaches->last[part];
    LaneInts ends = compass_vertices(&couple->compasses[mirrored][part], along[part]);
    links->ends[part] = ends_above(ends, first, last, (LaneInts){0} + polygon->count);
    links->points[part] = vecs_at(polygon->points, links->ends[part]);
  }
}

/* ---- The bound ---- */

/* As Inscribed. */
typedef struct Inscribeds {
  Lanes sectors;
  Vecs chords[2], product;
} Inscribeds;

LANES_INLINE Inscribeds inscribed_by_links(const Couple *couple, const Links both[2]) {
  Inscribeds inscribed;
  inscribed.sectors = lanes_all(couple->two_laps);
  Vecs bottoms[2];
  LANES_UNROLL for (int part = 0; part < 2; part++) {
    bottoms[part] = vecs_mirror(both[1].points[part]);
    inscribed.chords[part] = vecs_sub(both[0].points[part], bottoms[part]);
    inscribed.sectors -= lanes_at(couple->polygons[0][part].sectors, both[0].ends[part]) +
                         lanes_at(couple->polygons[1][part].sectors, both[1].ends[part]);
  }
  inscribed.product =
      vecs_sub(vecs_turn(both[0].points[0], both[0].points[1]), vecs_turn(bottoms[0], bottoms[1]));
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

  Vecs shift = vecs_sub(pins[0], vecs_reflect(pins[1], turn));
  Reaches reaches;
  Links both[2];
  LANES_UNROLL for (int part = 0; part < 2; part++) {
    reaches.first[part] = (LaneInts)EACH(four, chains[part]->first);
    reaches.last[part] = (LaneInts)EACH(four, chains[part]->last);
    LANES_UNROLL for (int mirrored = 0; mirrored < 2; mirrored++) {
      both[mirrored].points[part] = END_VECS(four, couple, mirrored, part);
    }
  }
  aim(&both[0], couple, &reaches, shift, turn, false);
  aim(&both[1], couple, &reaches, shift, turn, true);

  Inscribeds inscribed = inscribed_by_links(couple, both);
  Lanes estimates = (least_at_turn(&inscribed, pins, pins, turn) + inscribed.sectors) / 2;
  Lanes bounds = bounds_of(couple, four, &inscribed);
  LANES_UNROLL for (int i = 0; i < 4; i++) {
    four[i].quadruple = (Quadruple){
        {{both[0].ends[0][i], both[0].ends[1][i]}, {both[1].ends[0][i], both[1].ends[1][i]}}};
    four[i].bound = bounds[i];
    four[i].estimate = estimates[i];
  }
}

static size_t assess_all(Search *search, const Couple *couple, Region *regions, size_t count) {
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

LANES_TWICE(size_t, assess_all,
            (Search * search, const Couple *couple, Region *regions, size_t count),
            (search, couple, regions, count))

size_t regions_assess(Search *search, const Couple *couple, Region *regions, size_t count) {
  return LANES_CHOOSE(search->wide, assess_all)(search, couple, regions, count);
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
  for (int i = a->first_step; i <= a->last_step; i++)
    for (int j = b->first_step; j <= b->last_step; j++) {
      if (step_kind(i) & step_kind(j) & couple->covered)
        continue;
      Step steps[2] = {step_of(a, &couple->polygons[0][0], i),
                       step_of(b, &couple->polygons[0][1], j)};
      slide_search(search, couple, steps, &region->quadruple, region->bound);
    }
}
