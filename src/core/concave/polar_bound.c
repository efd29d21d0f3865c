/* Interval arithmetic (Moore, 1966) in polar coordinates. A placement is the distance between the
 * centres, and each part's bearing: the direction in which it sees the other. The objective is
 * bounded by terms that each depend on one part alone, and are looked up in tables by direction.
 * docs/theory/concave.md and containers.md have the proofs. */
#include "concave/polar_bound.h"

#include "base/memory.h"
#include "geometry/tolerance.h"

#include <string.h>

/* The circle is cut into bins, and a table has the least value in each. A power of two. */
enum { BINS = 4096 };
static const double BIN_DEGREES = 360.0 / BINS;

/* A part is round if its hull has this share of the perimeter of the circle around it. */
static const double ROUND_SHARE = 0.9;

/* A notch is bridged by spokes that lean up to this many bins from the bearing, if the other part
 * has at least this share of its mean radius there. */
enum { LEAN_BINS = BINS / 48 };
static const double FULL_SHARE = 0.95;

/* A spoke is a line of material from a part's centre. No spoke of one part crosses one of the
 * other, so the distance is at least the gap plus a clearance of each: both straight, or one
 * leaning and the other fanned. */
typedef enum SpokeKind {
  SPOKE_STRAIGHT, /* the spoke along the bearing */
  SPOKE_LEANING,  /* the best one near it, less what the other part curves away by there */
  SPOKE_FANNED,   /* the shortest one near it */
  SPOKE_KINDS
} SpokeKind;

/* One part adds far + side * distance to the area or perimeter of the joint hull. */
typedef struct HullShare {
  double far[BINS], side[BINS]; /* by bearing */
} HullShare;

typedef struct PolarProfile {
  double clearances[SPOKE_KINDS][BINS];
  double radial[BINS];  /* how far the hull's boundary is */
  double support[BINS]; /* how far the hull reaches */
  HullShare area, perimeter;
} PolarProfile;

struct PolarTables {
  PolarProfile parts[2]; /* fixed, then moving */
  double gap;
  Vec directions[BINS]; /* where each bin starts */
};

/* Bins are numbered on round the circle, in both senses. */
typedef struct BinRange {
  int first, last;
} BinRange;

static unsigned wrap_bin(int bin) { return (unsigned)bin % BINS; }

static BinRange bins_between(double from_degrees, double to_degrees) {
  int first = (int)floor((from_degrees - TOLERANCE_DEGREES) / BIN_DEGREES);
  int last = (int)floor((to_degrees + TOLERANCE_DEGREES) / BIN_DEGREES);
  return (BinRange){first, last - first < BINS ? last : first + BINS - 1};
}

static double least_in(const double table[BINS], BinRange range) {
  double least = INFINITY;
  for (int bin = range.first; bin <= range.last; bin++)
    least = lesser(table[wrap_bin(bin)], least);
  return least;
}

static double degrees_of(Vec direction) { return atan2(direction.y, direction.x) / DEGREE; }

/* ---- The tables ---- */

/* Lowers each bin to the distance of an edge within it. The nearest boundary in any direction runs
 * counter-clockwise, so other edges are skipped. */
static void lower_to_edge(double table[BINS], const Vec directions[BINS], Vec from, Vec to) {
  if (vec_cross(from, to) < 0)
    return;
  double start = degrees_of(from);
  BinRange range = bins_between(start, start + fabs(degrees_of(vec_unturn(to, from))));
  double nearest = segment_project(from, to, (Vec){0, 0});
  double enters = 0;
  for (int bin = range.first; bin <= range.last; bin++) {
    Vec end = directions[wrap_bin(bin + 1)];
    double crossing = vec_cross(from, end) / vec_cross(end, vec_sub(to, from));
    double leaves = bin < range.last ? clamp(crossing, enters, 1) : 1;
    double *least = &table[wrap_bin(bin)];
    *least = lesser(vec_length(vec_lerp(from, to, clamp(nearest, enters, leaves))), *least);
    enters = leaves;
  }
}

/* A vertex's reach is concave in the direction, so it is least at an end of a bin. Each bin takes
 * the best of the vertices that are furthest somewhere in it. */
static void fill_support(double support[BINS], const Vec directions[BINS], Ring hull) {
  for (size_t i = 0; i < hull.count; i++) {
    Vec before = ring_normal(hull, ring_previous(hull, i));
    double start = degrees_of(before);
    BinRange range =
        bins_between(start, start + fabs(degrees_of(vec_unturn(ring_normal(hull, i), before))));
    for (int bin = range.first; bin <= range.last; bin++) {
      double reach = lesser(vec_dot(hull.points[i], directions[wrap_bin(bin)]),
                            vec_dot(hull.points[i], directions[wrap_bin(bin + 1)]));
      support[wrap_bin(bin)] = greater(reach, support[wrap_bin(bin)]);
    }
  }
}

/* Integrates a density over the directions that are at least `near` bins from the
 * bearing. That is linear across a bin, so it is least at one end. */
static void integrate_far_side(const double density[BINS], int near, double far[BINS]) {
  double sum = 0;
  for (int bin = near; bin < BINS - near; bin++)
    sum += density[bin];
  for (int bin = 0; bin < BINS; bin++) {
    double change = density[wrap_bin(bin - near)] - density[wrap_bin(bin + near)];
    far[bin] = (sum + lesser(change, 0)) * BIN_DEGREES * DEGREE;
    sum += change;
  }
}

/* The links are taken to leave the part `near` bins to either side of its bearing. */
static void fill_shares(PolarProfile *part, int near, double sine) {
  double *sectors = part->area.side; /* as scratch */
  for (int bin = 0; bin < BINS; bin++)
    sectors[bin] = part->radial[bin] * part->radial[bin] / 2;
  integrate_far_side(sectors, near, part->area.far);
  integrate_far_side(part->support, near, part->perimeter.far);
  for (int bin = 0; bin < BINS; bin++) {
    double spokes = part->radial[wrap_bin(bin - near)] + part->radial[wrap_bin(bin + near)];
    part->area.side[bin] = sine * spokes / 2;
    part->perimeter.side[bin] = sine;
  }
}

static void fill_profile(PolarProfile *part, const Vec directions[BINS],
                         const CollisionShape *shape, int near) {
  for (int bin = 0; bin < BINS; bin++) {
    part->clearances[SPOKE_STRAIGHT][bin] = part->radial[bin] = INFINITY;
    part->support[bin] = 0;
  }
  const TreeEdge *edges = shape->boundary.edges;
  for (uint32_t i = 0; i < shape->boundary.edge_count; i++)
    lower_to_edge(part->clearances[SPOKE_STRAIGHT], directions, edges[i].from, edges[i].to);
  Ring hull = collision_shape_hull(shape, 0);
  for (size_t i = 0; i < hull.count; i++)
    lower_to_edge(part->radial, directions, hull.points[i], hull.points[ring_next(hull, i)]);
  fill_support(part->support, directions, hull);
  fill_shares(part, near, directions[near].y);
}

static double mean_radius(const CollisionShape *shape) { return shape->perimeter / (2 * PI); }

/* A spoke of length a that leans by an angle d ends at y = a sin d from the line of centres. One of
 * the other part, of length s with the gap, meets it there if the distance is
 *
 *     a cos d + s - (s - sqrt(s^2 - y^2))
 *
 * and crosses it if the distance is less. The last term is taken for the longest a and the shortest
 * s. Where the other part is shorter than that, its clearance is so low as to say nothing. */
static void fill_leaning(PolarTables *tables, int k, const CollisionShape *shape,
                         const CollisionShape *other) {
  double shortest = FULL_SHARE * mean_radius(other) + tables->gap;
  const double *straight = tables->parts[k].clearances[SPOKE_STRAIGHT];
  double *leaning = tables->parts[k].clearances[SPOKE_LEANING];
  memcpy(leaning, straight, BINS * sizeof *leaning);
  for (int lean = 1; lean <= LEAN_BINS; lean++) {
    Vec turn = tables->directions[lean];
    double aside = shape->radius * turn.y;
    if (aside > shortest * tables->directions[LEAN_BINS].y)
      break;
    double sag = shortest - sqrt(shortest * shortest - aside * aside);
    for (int bin = 0; bin < BINS; bin++) {
      double spoke = greater(straight[wrap_bin(bin - lean)], straight[wrap_bin(bin + lean)]);
      leaning[bin] = greater(spoke * turn.x - sag, leaning[bin]);
    }
  }
  PolarProfile *facing = &tables->parts[!k];
  for (int bin = 0; bin < BINS; bin++) {
    double spoke =
        least_in(facing->clearances[SPOKE_STRAIGHT], (BinRange){bin - LEAN_BINS, bin + LEAN_BINS});
    facing->clearances[SPOKE_FANNED][bin] = spoke + tables->gap >= shortest ? spoke : -INFINITY;
  }
}

static bool is_round_and_solid(const CollisionShape *shape) {
  return mean_radius(shape) >= ROUND_SHARE * shape->radius &&
         collision_shape_inradius(shape) > TOLERANCE_POLE * shape->radius;
}

/* Any angle for the links gives a bound. This is the one that they have between two discs. */
static int link_bins(const ShapePair *pair) {
  double fixed = mean_radius(pair->fixed);
  double moving = mean_radius(pair->moving);
  return (int)lround(acos((fixed - moving) / (fixed + moving + pair->gap)) / DEGREE / BIN_DEGREES);
}

bool polar_tables_create(const ShapePair *pair, PolarTables **tables) {
  *tables = NULL;
  if (!is_round_and_solid(pair->fixed) || !is_round_and_solid(pair->moving))
    return true;
  PolarTables *made = *tables = malloc(sizeof *made);
  if (!made)
    return false;
  made->gap = pair->gap;
  for (int bin = 0; bin < BINS; bin++)
    made->directions[bin] = turn_from_degrees(bin * BIN_DEGREES);
  int near = link_bins(pair);
  fill_profile(&made->parts[0], made->directions, pair->fixed, near);
  fill_profile(&made->parts[1], made->directions, pair->moving, BINS / 2 - near);
  fill_leaning(made, 0, pair->fixed, pair->moving);
  fill_leaning(made, 1, pair->moving, pair->fixed);
  return true;
}

/* ---- A cell in polar coordinates ---- */

typedef struct PolarCell {
  hp_angle_range direction; /* of the shift */
  BinRange bearings[2];
  const double *clearances[2]; /* the two tables that give the greatest distance... */
  double least[2];             /* ...their least values at those bearings... */
  double distance;             /* ...and that distance */
} PolarCell;

static hp_angle_range directions_of_shifts(const Cell *cell, Vec middle) {
  double low = 0;
  double high = 0;
  for (int i = 0; i < cell->count; i++) {
    Vec seen = vec_unturn(cell->vertices[i].at.shift, middle);
    if (!(seen.x > 0))
      return (hp_angle_range){0, 360};
    low = lesser(seen.y / seen.x, low);
    high = greater(seen.y / seen.x, high);
  }
  double degrees = degrees_of(middle);
  return (hp_angle_range){degrees + atan(low) / DEGREE, degrees + atan(high) / DEGREE};
}

static PolarCell polar_cell(const PolarTables *tables, const Cell *cell, const CellExtent *extent) {
  hp_angle_range direction = directions_of_shifts(cell, extent->centre.shift);
  PolarCell polar = {.direction = direction,
                     .bearings = {bins_between(direction.from, direction.to),
                                  bins_between(direction.from + 180 - extent->angle_high,
                                               direction.to + 180 - extent->angle_low)}};
  static const SpokeKind facing[SPOKE_KINDS] = {SPOKE_STRAIGHT, SPOKE_FANNED, SPOKE_LEANING};
  for (int kind = 0; kind < SPOKE_KINDS; kind++) {
    const double *fixed = tables->parts[0].clearances[kind];
    const double *moving = tables->parts[1].clearances[facing[kind]];
    double least[2] = {least_in(fixed, polar.bearings[0]), least_in(moving, polar.bearings[1])};
    double distance = least[0] + least[1] + tables->gap;
    if (kind == SPOKE_STRAIGHT || distance > polar.distance)
      polar = (PolarCell){direction,
                          {polar.bearings[0], polar.bearings[1]},
                          {fixed, moving},
                          {least[0], least[1]},
                          distance};
  }
  return polar;
}

/* ---- The hull's area and perimeter ---- */

/* The value is at least the two `far` terms plus distance * sides. With d and s the least of those
 * two factors, their product is at least d * sides + (distance - d) * s, which is a term for each
 * part. */
static double least_of_shares(const HullShare *const shares[2], PolarCell polar) {
  double sides =
      least_in(shares[0]->side, polar.bearings[0]) + least_in(shares[1]->side, polar.bearings[1]);
  double sum = 0;
  for (int k = 0; k < 2; k++) {
    double least = INFINITY;
    for (int bin = polar.bearings[k].first; bin <= polar.bearings[k].last; bin++) {
      unsigned i = wrap_bin(bin);
      double further = polar.clearances[k][i] - polar.least[k];
      least =
          lesser(shares[k]->far[i] + polar.distance * shares[k]->side[i] + further * sides, least);
    }
    sum += least;
  }
  return sum;
}

double polar_bound_hull(const PolarTables *tables, const Cell *cell, const CellExtent *extent) {
  const HullShare *shares[2] = {&tables->parts[0].area, &tables->parts[1].area};
  return least_of_shares(shares, polar_cell(tables, cell, extent));
}

double polar_bound_perimeter(const PolarTables *tables, const Cell *cell,
                             const CellExtent *extent) {
  const HullShare *shares[2] = {&tables->parts[0].perimeter, &tables->parts[1].perimeter};
  return least_of_shares(shares, polar_cell(tables, cell, extent));
}

/* ---- The box and the square ---- */

/* One side of the box is at least `alone`, and `both` plus the shift along it. */
typedef struct PolarSide {
  double alone, both;
} PolarSide;

/* With the shift at an angle from `low` to `high` to the first side, within a quarter turn. Between
 * their kinks both sides are concave, so the least is at an end, a kink, or where they are equal.
 */
static double least_in_quadrant(const PolarSide sides[2], double distance, double low, double high,
                                bool square) {
  double angles[] = {
      low, high, acos(clamp((sides[0].alone - sides[0].both) / distance, 0, 1)),
      asin(clamp((sides[1].alone - sides[1].both) / distance, 0, 1)),
      PI / 4 + asin(clamp((sides[0].both - sides[1].both) / (distance * sqrt(2)), -1, 1))};
  double least = INFINITY;
  for (size_t i = 0; i < COUNT_OF(angles); i++) {
    double angle = clamp(angles[i], low, high);
    double width = greater(sides[0].alone, sides[0].both + distance * cos(angle));
    double height = greater(sides[1].alone, sides[1].both + distance * sin(angle));
    least = lesser(square ? greater(width, height) : width * height, least);
  }
  return least;
}

static double least_container(const PolarTables *tables, const Cell *cell, const CellExtent *extent,
                              bool square) {
  hp_angle_range turned = extent->fixed_angles;
  double fixed[4]; /* how far each part reaches towards each wall */
  double moving[4];
  for (int wall = 0; wall < 4; wall++) {
    double from = 90 * wall - turned.to;
    double to = 90 * wall - turned.from;
    fixed[wall] = least_in(tables->parts[0].support, bins_between(from, to));
    moving[wall] = least_in(tables->parts[1].support,
                            bins_between(from - extent->angle_high, to - extent->angle_low));
  }
  PolarCell polar = polar_cell(tables, cell, extent);
  double from = polar.direction.from + turned.from;
  double to = polar.direction.to + turned.to;
  double least = INFINITY;
  for (int quadrant = (int)floor(from / 90); 90 * quadrant <= to; quadrant++) {
    PolarSide sides[2];
    for (int k = 0; k < 2; k++) {
      unsigned ahead = (unsigned)(quadrant + k) % 4;
      unsigned behind = (ahead + 2) % 4;
      sides[k] = (PolarSide){greater(fixed[ahead] + fixed[behind], moving[ahead] + moving[behind]),
                             fixed[behind] + moving[ahead]};
    }
    double low = greater(from - 90 * quadrant, 0) * DEGREE;
    double high = lesser(to - 90 * quadrant, 90) * DEGREE;
    least = lesser(least_in_quadrant(sides, polar.distance, low, high, square), least);
  }
  return least;
}

double polar_bound_box(const PolarTables *tables, const Cell *cell, const CellExtent *extent) {
  return least_container(tables, cell, extent, false);
}

double polar_bound_square(const PolarTables *tables, const Cell *cell, const CellExtent *extent) {
  return least_container(tables, cell, extent, true);
}
