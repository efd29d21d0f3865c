#include "convex/region.h"

#include "convex/angle_interval.h"
#include "convex/area_bound.h"
#include "convex/contact_search.h"
#include "convex/filter.h"
#include "convex/support_query.h"
#include "geometry/tolerance.h"
#include "geometry/vecs.h"

enum { CHUNK = 64 }; /* regions that go through each step together */

/* One field of four regions, or of their chains on one part. */
#define EACH(four, field)                                                                          \
  { (four)[0].field, (four)[1].field, (four)[2].field, (four)[3].field }
#define CHAIN_VECS(four, part, field)                                                              \
  vecs_gather(&(four)[0].chains[part]->field, &(four)[1].chains[part]->field,                      \
              &(four)[2].chains[part]->field, &(four)[3].chains[part]->field)

/* ---- The packings in the middles of four regions, one in each lane ---- */

typedef struct RegionMiddles {
  Vecs pins[2], turn;
  int entries[4][4]; /* for each end of the links, where to look it up in its support table */
} RegionMiddles;

/* One of the four ends of the regions' quadruples, in that end's own picture. */
LANES_INLINE Vecs end_points(const PolygonPair *pair, const ContactRegion four[4], int bottom,
                             int part) {
  const Vec *all = pair->polygons[bottom][part].points;
  int at[4] = EACH(four, quadruple.ends[bottom][part]);
  return vecs_gather(all + LANE(at, 0), all + LANE(at, 1), all + LANE(at, 2), all + LANE(at, 3));
}

/* The links are drawn between the ends of each region's quadruple, which is its parent's. */
LANES_INLINE void find_middles(const PolygonPair *pair, const ContactRegion four[4],
                               RegionMiddles *middles) {
  Vecs pins[2] = {CHAIN_VECS(four, 0, middle.point), CHAIN_VECS(four, 1, middle.point)};
  Vecs tangents[2] = {CHAIN_VECS(four, 0, middle.tangent), CHAIN_VECS(four, 1, middle.tangent)};
  Vecs turn = middles->turn = vecs_turn(tangents[0], tangents[1]);
  pins[0] = vecs_add(pins[0], (Vecs){tangents[0].y * pair->gap, tangents[0].x * -pair->gap});
  middles->pins[0] = pins[0];
  middles->pins[1] = pins[1];
  LANES_UNROLL for (int bottom = 0; bottom < 2; bottom++) {
    Vecs arms[2];
    LANES_UNROLL for (int part = 0; part < 2; part++) {
      arms[part] = vecs_sub(end_points(pair, four, bottom, part),
                            bottom ? vecs_mirror(pins[part]) : pins[part]);
    }
    LANES_UNROLL for (int part = 0; part < 2; part++) {
      Vecs link =
          vecs_sub(arms[part], vecs_reflect(arms[!part], bottom ? vecs_mirror(turn) : turn));
      LaneInts entries = support_entries(link, lanes_all(pair->support_quarters[part]));
      memcpy(middles->entries[2 * bottom + part], &entries, sizeof entries);
    }
  }
}

LANES_INLINE void update_quadruple(const PolygonPair *pair, ContactRegion *region,
                                   const RegionMiddles *middles, size_t lane) {
  const BoundaryChain *a = region->chains[0];
  const BoundaryChain *b = region->chains[1];
  ContactRange range = {{a->first, b->first}, {a->last, b->last}};
  LaneInts entries = {middles->entries[0][lane], middles->entries[1][lane],
                      middles->entries[2][lane], middles->entries[3][lane]};
  ends_keep(support_query(pair, range_lanes_of(pair, range), entries), &region->quadruple);
  assert(quadruple_is_clear(&region->quadruple, pair, range));
}

/* ---- The bounds of four regions ---- */

LANES_INLINE AreaBound bound_in(const PolygonPair *pair, const ContactRegion four[4]) {
  Lanes sectors = lanes_all(pair->two_laps);
  LANES_UNROLL for (int i = 0; i < 4; i++) {
    const double *all = pair->polygons[i / 2][i % 2].sectors;
    int at[4] = EACH(four, quadruple.ends[i / 2][i % 2]);
    sectors -= (Lanes){all[LANE(at, 0)], all[LANE(at, 1)], all[LANE(at, 2)], all[LANE(at, 3)]};
  }
  Vecs tops[2] = {end_points(pair, four, 0, 0), end_points(pair, four, 0, 1)};
  Vecs bottoms[2] = {vecs_mirror(end_points(pair, four, 1, 0)),
                     vecs_mirror(end_points(pair, four, 1, 1))};
  return area_bound_of(sectors, tops, bottoms);
}

/* The least of twice the area, with each part's pin at one of two points. */
LANES_INLINE Lanes least_at_turn(const AreaBound *terms, const Vecs starts[2], const Vecs ends[2],
                                 Vecs turn) {
  Lanes least = area_bound_base(terms, turn);
  LANES_UNROLL for (int part = 0; part < 2; part++) {
    Vecs lever = area_bound_lever(terms, part, turn);
    least += lanes_lesser(vecs_cross(starts[part], lever), vecs_cross(ends[part], lever));
  }
  return least;
}

/* Draws the turns in to those that the rules allow, or returns an infinite bound for none. */
static void obey_rules(const AllowedIntervals *allowed, const ContactRegion four[4], Vecs *from,
                       Vecs *to, Lanes *bounds) {
  for (int i = 0; i < 4; i++) {
    const BoundaryChain *a = four[i].chains[0];
    const BoundaryChain *b = four[i].chains[1];
    AngleInterval interval = {angle_of_contact(&a->start, &b->start),
                              angle_of_contact(&a->end, &b->end)};
    if (!interval_trim(allowed, &interval))
      (*bounds)[i] = INFINITY;
    from->x[i] = interval.from.turn.x;
    from->y[i] = interval.from.turn.y;
    to->x[i] = interval.to.turn.x;
    to->y[i] = interval.to.turn.y;
  }
}

/* The middle's quadruple bounds the whole region. If the sum of its slopes is positive, that bound
 * only falls as the two contact points sink to the chords of their chains. It is linear in each of
 * them and in the turn, so it is least at the ends of the chords, and at a corner of the triangle
 * around the arc of turns. What this loses shrinks with the square of the region's size. */
LANES_INLINE Lanes bounds_of(const PolygonPair *pair, const ContactRegion four[4],
                             const AreaBound *terms) {
  Vecs starts[2] = {CHAIN_VECS(four, 0, start.point), CHAIN_VECS(four, 1, start.point)};
  Vecs ends[2] = {CHAIN_VECS(four, 0, end.point), CHAIN_VECS(four, 1, end.point)};
  Vecs firsts[2] = {CHAIN_VECS(four, 0, start.tangent), CHAIN_VECS(four, 1, start.tangent)};
  Vecs lasts[2] = {CHAIN_VECS(four, 0, end.tangent), CHAIN_VECS(four, 1, end.tangent)};
  /* Parting the two along the contact's normal raises twice the area at the sum of their slopes:
   * the dot products of chord and tangent. Over a chain's tangents, which are under a quarter turn
   * apart, that sinusoid stays above its ends; or if negative, above twice them. */
  Lanes slope = {0};
  LANES_UNROLL for (int part = 0; part < 2; part++) {
    Lanes own = lanes_lesser(vecs_dot(terms->chords[part], firsts[part]),
                             vecs_dot(terms->chords[part], lasts[part]));
    slope += lanes_lesser(own, own + own);
  }

  /* Both parts face right in their own coordinates, so B turns by the sum of the tangents' angles.
   */
  Vecs from = vecs_turn(firsts[0], firsts[1]);
  Vecs to = vecs_turn(lasts[0], lasts[1]);
  Lanes known = EACH(four, bound);
  if (pair->allowed) {
    Vecs allowed[2] = {from, to};
    Lanes ruled = known;
    obey_rules(pair->allowed, four, &allowed[0], &allowed[1], &ruled);
    from = allowed[0];
    to = allowed[1];
    known = ruled;
  }
  assert(!lanes_any(vecs_dot(from, to) <= -1)); /* or no triangle holds the arc of turns */
  Lanes stretch = 1 / (1 + vecs_dot(from, to));
  Vecs apex = {(from.x + to.x) * stretch, (from.y + to.y) * stretch};
  Lanes least = lanes_lesser(lanes_lesser(least_at_turn(terms, starts, ends, from),
                                          least_at_turn(terms, starts, ends, to)),
                             least_at_turn(terms, starts, ends, apex));
  Lanes bounds = (least + slope * pair->gap) / 2;
  return lanes_greater(lanes_where(slope >= 0, bounds), known);
}

LANES_INLINE void assess_four(const PolygonPair *pair, ContactRegion four[4],
                              const RegionMiddles *middles) {
  AreaBound terms = bound_in(pair, four);
  Lanes estimates = least_at_turn(&terms, middles->pins, middles->pins, middles->turn) / 2;
  Lanes bounds = bounds_of(pair, four, &terms);
  LANES_UNROLL for (int i = 0; i < 4; i++) {
    four[i].bound = bounds[i];
    four[i].estimate = estimates[i];
  }
}

/* Each step is a loop of its own. As one chain it would be too long for the processor to overlap
 * with the next regions'. The count is a multiple of four. */
LANES_INLINE void assess_chunk(const PolygonPair *pair, ContactRegion *regions, size_t count) {
  RegionMiddles middles[CHUNK / 4];
  for (size_t i = 0; i < count / 4; i++)
    find_middles(pair, &regions[4 * i], &middles[i]);
  for (size_t i = 0; i < count / 4; i++) {
    LANES_UNROLL for (size_t lane = 0; lane < 4; lane++) {
      update_quadruple(pair, &regions[4 * i + lane], &middles[i], lane);
    }
  }
  for (size_t i = 0; i < count / 4; i++)
    assess_four(pair, &regions[4 * i], &middles[i]);
}

static size_t assess_all(ConvexSearch *search, const PolygonPair *pair, ContactRegion *regions,
                         size_t count) {
  size_t padded = count;
  for (; padded % 4; padded++)
    regions[padded] = regions[count - 1];
  for (size_t i = 0; i < padded; i += CHUNK)
    assess_chunk(pair, regions + i, padded - i < CHUNK ? padded - i : CHUNK);

  double goal = search_goal(search);
  size_t kept = 0;
  for (size_t i = 0; i < count; i++) {
    bool open = regions[i].bound < goal;
    regions[kept] = regions[i];
    kept += open;
  }
  search->incumbent.visited += kept;
  search->incumbent.pruned += count - kept;
  return kept;
}

LANES_VARIANTS(size_t, assess_all,
               (ConvexSearch * search, const PolygonPair *pair, ContactRegion *regions,
                size_t count),
               (search, pair, regions, count))

size_t regions_assess(ConvexSearch *search, const PolygonPair *pair, ContactRegion *regions,
                      size_t count) {
  return LANES_CHOOSE(search->lanes, assess_all)(search, pair, regions, count);
}

/* ---- Leaves ---- */

/* The part of a feature that is in the chain. */
static Feature feature_within(const BoundaryChain *chain, const ConvexPolygon *polygon,
                              int feature) {
  return (Feature){feature == chain->first_feature ? chain->start : feature_start(polygon, feature),
                   feature == chain->last_feature ? chain->end
                                                  : feature_start(polygon, feature + 1),
                   feature / 2, (feature + 1) / 2};
}

void region_search(ConvexSearch *search, const PolygonPair *pair, const ContactRegion *region) {
  const BoundaryChain *a = region->chains[0];
  const BoundaryChain *b = region->chains[1];
  ContactQuery query = {.limits = {{.degrees = -INFINITY}, {.degrees = INFINITY}},
                        .quadruples = {region->quadruple, region->quadruple},
                        .rough = true,
                        .bound = region->bound};
  for (int i = a->first_feature; i <= a->last_feature; i++)
    for (int j = b->first_feature; j <= b->last_feature; j++) {
      if (feature_kind(i) & feature_kind(j) & pair->covered)
        continue;
      query.features[0] = feature_within(a, &pair->polygons[0][0], i);
      query.features[1] = feature_within(b, &pair->polygons[0][1], j);
      contact_search(search, pair, &query);
    }
}

/* A set of contacts, and those of them that the filter has yet to see. */
typedef struct ContactSet {
  uint64_t bits[2 * LONGEST_TABLE][2 * LONGEST_TABLE / 64];
  int fresh[FILTER_ROOM];
  int count;
} ContactSet;

/* The features may be a lap on. */
static void add_contact(ContactSet *set, const PolygonPair *pair, int a, int b) {
  a = a < 2 * pair->counts[0] ? a : 0;
  b = b < 2 * pair->counts[1] ? b : 0;
  uint64_t *word = &set->bits[a][b / 64];
  bool is_new = !(*word >> b % 64 & 1);
  *word |= (uint64_t)1 << b % 64;
  set->fresh[set->count] = filter_contact(a, b);
  set->count += is_new & !(feature_kind(a) & feature_kind(b) & pair->covered);
}

void regions_filter(ConvexSearch *search, const PolygonPair *pair, const ContactRegion *regions,
                    size_t count) {
  ContactSet set;
  memset(set.bits, 0, 2 * (size_t)pair->counts[0] * sizeof *set.bits);
  set.count = 0;
  for (const ContactRegion *region = regions; region < regions + count; region++) {
    const BoundaryChain *a = region->chains[0];
    const BoundaryChain *b = region->chains[1];
    if (search_dismisses(search, region->bound))
      continue;
    if (!search_goes_on(search)) {
      search_set_aside(search, region->bound);
      continue;
    }
    for (int i = a->first_feature; i <= a->last_feature; i++)
      for (int j = b->first_feature; j <= b->last_feature; j++) {
        add_contact(&set, pair, i, j);
        if (set.count == FILTER_ROOM) {
          filter_contacts(search, pair, set.fresh, set.count);
          set.count = 0;
        }
      }
  }
  filter_contacts(search, pair, set.fresh, set.count);
}
