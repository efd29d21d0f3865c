/* The least half-length parallelogram (Kuperberg and Kuperberg 1990; Mount 1991).
 *
 * Let K be the part grown by half the gap, and d its longest chord in some direction. Two chords of
 * K are parallel to d and half as long; let a and b be their starts. Half turns about their ends
 * make a double lattice of value d x (a - b), and the densest of all is one of these. The densest
 * lattice is the same pattern of (K - K) / 2, which is its own half turn.
 *
 *           a ______ a + d/2
 *           /        \
 *          <---- d --->
 *           \________/
 *           b          b + d/2
 *
 * d runs along the boundary of K - K. If it is a mean of some d_i, the same mean of their a_i
 * starts a chord that fits in K too, and so for b. So the value is at least a mean of the d_i x
 * (a_j - b_j), which bounds a whole stretch of the boundary, arcs included. Stretches are halved
 * until none can hold anything better. */
#include "repeat/parallelogram.h"

#include "base/memory.h"
#include "geometry/tolerance.h"
#include "nofit/minkowski.h"

enum { MOST_ROOT_STEPS = 220, FIRST_STRETCHES = 32, MOST_HALVINGS = 70 };

/* A convex ring grown by a radius. Its boundary has two stretches for each corner k: number 2k is
 * the arc around it, and 2k + 1 the edge that follows. */
typedef struct RoundedRing {
  Ring ring;
  Vec *normals;   /* of the edge that leaves each corner */
  double *angles; /* of each normal from the first; they rise, however slight a corner */
  double radius;
} RoundedRing;

typedef struct Diameter {
  double at; /* the number of its stretch, and how far along */
  Vec point, normal;
  Vec starts[2]; /* b and a */
} Diameter;

typedef struct ParallelogramSearch {
  RoundedRing part, differences;
  Ticker *ticker;
  Diameter best;
  double value, lower_bound, floor;
} ParallelogramSearch;

static RoundedRing round_ring(Ring ring, double radius, Vec *normals, double *angles) {
  RoundedRing rounded = {ring, normals, angles, radius};
  for (size_t i = 0; i < ring.count; i++) {
    normals[i] = vec_unit(vec_left(vec_sub(ring.points[i], ring.points[ring_next(ring, i)])));
    Vec turn = vec_unturn(normals[i], normals[i ? i - 1 : 0]);
    rounded.angles[i] = i ? rounded.angles[i - 1] + atan2(fabs(turn.y), turn.x) : 0;
  }
  return rounded;
}

/* Stretches may be counted on past the last, for a second time round. */
static size_t corner_of(const RoundedRing *rounded, size_t stretch) {
  size_t corner = stretch / 2;
  while (corner >= rounded->ring.count)
    corner -= rounded->ring.count;
  return corner;
}

static Vec stretch_normal(const RoundedRing *rounded, size_t stretch) {
  size_t corner = corner_of(rounded, stretch);
  return rounded->normals[stretch % 2 ? corner : ring_previous(rounded->ring, corner)];
}

static Vec stretch_start(const RoundedRing *rounded, size_t stretch) {
  return vec_add(rounded->ring.points[corner_of(rounded, stretch)],
                 vec_scale(stretch_normal(rounded, stretch), rounded->radius));
}

/* ---- Chords ---- */

/* The corner that is furthest in a direction. */
static size_t furthest_corner(const RoundedRing *rounded, Vec direction) {
  double angle = turn_to_degrees(vec_unturn(direction, rounded->normals[0])) * DEGREE;
  size_t low = 0;
  size_t high = rounded->ring.count;
  while (high - low > 1) {
    size_t middle = (low + high) / 2;
    if (rounded->angles[middle] < angle)
      low = middle;
    else
      high = middle;
  }
  return high % rounded->ring.count;
}

/* How far the ring reaches along `row` at a height across it. Its side there rises from the arc of
 * corner `bottom` to that of `top`. */
static double reach_at(const RoundedRing *rounded, Vec row, size_t bottom, size_t top,
                       double height) {
  size_t low = 2 * bottom;
  size_t high = 2 * (top < bottom ? top + rounded->ring.count : top) + 1;
  while (high - low > 1) {
    size_t middle = (low + high) / 2;
    if (vec_cross(row, stretch_start(rounded, middle)) < height)
      low = middle;
    else
      high = middle;
  }
  if (low % 2 == 0) {
    Vec centre = vec_unturn(rounded->ring.points[corner_of(rounded, low)], row);
    double rise = height - centre.y;
    return centre.x + sqrt(greater((rounded->radius - rise) * (rounded->radius + rise), 0));
  }
  Vec from = vec_unturn(stretch_start(rounded, low), row);
  Vec to = vec_unturn(stretch_start(rounded, high), row);
  return vec_lerp(from, to, clamp((height - from.y) / (to.y - from.y), 0, 1)).x;
}

typedef struct ChordQuery {
  const RoundedRing *part;
  Vec row;
  size_t corners[2]; /* the lowest and the highest */
  double length;
} ChordQuery;

typedef struct PartChord {
  Vec start;     /* with x along the row */
  double excess; /* over the length that is wanted; it is concave in the height */
} PartChord;

static PartChord chord_at(const ChordQuery *query, double height) {
  const size_t *corners = query->corners;
  double start = -reach_at(query->part, vec_neg(query->row), corners[1], corners[0], -height);
  double end = reach_at(query->part, query->row, corners[0], corners[1], height);
  return (PartChord){{start, height}, end - start - query->length};
}

/* The last chord that is long enough, on the way from one that is to the height `end`: the Illinois
 * method, with a bisection now and then in case the excess all but jumps. */
static Vec last_chord(const ChordQuery *query, PartChord fits, double end) {
  PartChord short_one = chord_at(query, end);
  if (short_one.excess >= 0)
    return short_one.start;
  double weights[2] = {fits.excess, -short_one.excess};
  double rounding = TOLERANCE_COORDINATE * query->length;
  for (int step = 1, last = -1; step < MOST_ROOT_STEPS && fits.excess > 4 * rounding &&
                                fabs(fits.start.y - short_one.start.y) > rounding / 4;
       step++) {
    double share = step % 4 ? weights[0] / (weights[0] + weights[1]) : 0.5;
    PartChord next = chord_at(query, vec_lerp(fits.start, short_one.start, share).y);
    int side = next.excess < -rounding;
    *(side ? &short_one : &fits) = next;
    weights[side] = fabs(next.excess);
    weights[!side] /= side == last ? 2 : 1;
    last = side;
  }
  return fits.start;
}

/* The starts of the lowest and the highest chords that are as long as d / 2. False if none is
 * found. */
static bool find_chords(const RoundedRing *part, Vec d, Vec starts[2]) {
  Vec row = vec_unit(d);
  ChordQuery query = {
      part,
      row,
      {furthest_corner(part, vec_neg(vec_left(row))), furthest_corner(part, vec_left(row))},
      vec_length(d) / 2};
  double ends[2] = {vec_cross(row, part->ring.points[query.corners[0]]) - part->radius,
                    vec_cross(row, part->ring.points[query.corners[1]]) + part->radius};
  /* One of these is at least three quarters of the longest chord. */
  PartChord longest = {.excess = 0};
  for (int quarter = 1; quarter < 4; quarter++) {
    PartChord chord = chord_at(&query, ends[0] + (ends[1] - ends[0]) * quarter / 4);
    longest = chord.excess > longest.excess ? chord : longest;
  }
  for (int side = 0; side < 2 && longest.excess > 0; side++)
    starts[side] = vec_turn(last_chord(&query, longest, ends[side]), row);
  return longest.excess > 0;
}

/* ---- The search ---- */

static double product(const Diameter *a, const Diameter *b) {
  return vec_cross(a->point, vec_sub(b->starts[1], b->starts[0]));
}

static Diameter visit(ParallelogramSearch *search, double at) {
  const RoundedRing *rounded = &search->differences;
  size_t stretch = (size_t)at;
  double share = at - (double)stretch;
  Diameter here = {.at = at, .normal = stretch_normal(rounded, stretch)};
  if (stretch % 2) {
    here.point =
        vec_lerp(stretch_start(rounded, stretch), stretch_start(rounded, stretch + 1), share);
  } else {
    Vec arc = vec_unturn(stretch_normal(rounded, stretch + 1), here.normal);
    double angle = share * atan2(fabs(arc.y), arc.x);
    here.normal = vec_turn(here.normal, (Vec){cos(angle), sin(angle)});
    here.point = vec_add(rounded->ring.points[corner_of(rounded, stretch)],
                         vec_scale(here.normal, rounded->radius));
  }
  if (find_chords(&search->part, here.point, here.starts) &&
      product(&here, &here) < search->value) {
    search->value = product(&here, &here);
    search->best = here;
  }
  return here;
}

/* The boundary between two points lies in the triangle of their chord and their tangents. */
static double bound_between(const ParallelogramSearch *search, const Diameter *from,
                            const Diameter *to) {
  Vec chord = vec_sub(to->point, from->point);
  if (vec_length(chord) <= TOLERANCE_PROGRAM)
    return product(from, from);
  if (vec_dot(from->normal, to->normal) < 0.5)
    return 0;
  double first = greater(-vec_dot(from->normal, chord) / vec_cross(from->normal, chord), 0);
  double second = greater(vec_dot(to->normal, chord) / vec_cross(to->normal, chord), 0);
  double share = first + second > TOLERANCE_PROGRAM ? second / (first + second) : 0.5;
  Diameter apex = {.point = vec_add(from->point, vec_turn(chord, (Vec){share, -share * first}))};
  if (!find_chords(&search->part, apex.point, apex.starts))
    return 0;
  const Diameter *corners[3] = {from, &apex, to};
  double bound = INFINITY;
  for (int i = 0; i < 3; i++)
    for (int j = i; j < 3; j++)
      bound =
          lesser(bound, (product(corners[i], corners[j]) + product(corners[j], corners[i])) / 2);
  return bound;
}

static void search_between(ParallelogramSearch *search, const Diameter *from, const Diameter *to,
                           int halvings) {
  double bound = greater(bound_between(search, from, to), search->floor);
  if (bound >= search->value * (1 - TOLERANCE_POLISH) || halvings == MOST_HALVINGS ||
      !ticker_allows(search->ticker)) {
    search->lower_bound = lesser(search->lower_bound, bound);
    return;
  }
  double at = (from->at + to->at) / 2;
  Diameter middle = visit(search, to->at - from->at > 1.5 ? floor(at) : at);
  search_between(search, from, &middle, halvings + 1);
  search_between(search, &middle, to, halvings + 1);
}

bool parallelogram_solve(const PatternFamily *family, Ticker *ticker, Lattice *lattice,
                         double *lower_bound) {
  Ring hull = family->hull;
  size_t room = 2 * hull.count + 1;
  Vec *points = array_new(4 * room, sizeof *points);
  double *angles = array_new(2 * room, sizeof *angles);
  if (!points || !angles) {
    free(points);
    free(angles);
    return false;
  }
  ParallelogramSearch search = {
      .ticker = ticker, .value = INFINITY, .lower_bound = INFINITY, .floor = family->floor};
  Ring differences = {points + room, minkowski_difference(hull, hull, points)};
  differences.count = points_hull(points, differences.count, points + room);
  search.differences = round_ring(differences, family->gap, points + 2 * room, angles);
  for (size_t i = 0; i < differences.count; i++)
    points[i] = vec_scale(differences.points[i], 0.5);
  search.part = round_ring(family_up(family) == 1 ? (Ring){points, differences.count} : hull,
                           family->gap / 2, points + 3 * room, angles + room);

  /* K - K is its own half turn, so half of its boundary will do: as far as the opposite corner. */
  size_t end = 2 * furthest_corner(&search.differences, vec_neg(search.differences.normals[0])) + 3;
  size_t count = end < FIRST_STRETCHES ? end : FIRST_STRETCHES;
  Diameter marks[FIRST_STRETCHES + 1];
  for (size_t i = 0; i <= count; i++)
    marks[i] = visit(&search, floor((double)(i * end) / (double)count));
  for (size_t i = 0; i < count; i++)
    search_between(&search, &marks[i], &marks[i + 1], 0);
  free(points);
  free(angles);

  const Diameter *best = &search.best;
  Vec twice = vec_scale(best->starts[1], 2);
  *lattice = family_up(family) == 1
                 ? (Lattice){.u = best->point, .v = twice}
                 : (Lattice){best->point, vec_sub(twice, vec_scale(best->starts[0], 2)), twice};
  *lower_bound = lesser(search.lower_bound, search.value);
  return true;
}
