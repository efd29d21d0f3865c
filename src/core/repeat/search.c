/* Spatial branch and bound over the lattice's vectors, after Milenkovic (2002).
 *
 * The relaxation of a region errs in three ways: its copies may overlap, its area may be too small,
 * and a mirror image is taken at one angle for a range of them. The region is split so as to lessen
 * the greatest of the three: across the places of a copy, at the middle of a variable, or at the
 * middle of the range. */
#include "repeat/search.h"

#include "base/frontier.h"
#include "geometry/tolerance.h"
#include "repeat/relaxation.h"

#include <assert.h>
#include <stddef.h>
#include <string.h>

enum {
  PLANE_SECTORS = 8,
  COIL_SECTOR = 45, /* degrees, at most */
  MOST_DEPTH = 400,
  SPACE_WORK_PER_STEP = 100000, /* some tens of milliseconds */
  WORK_PER_REGION = 200,  /* in a free space or a polish, takes about as long as a plain region */
  OPEN_BYTES = 1 << 27,   /* beyond this the search goes depth first */
  MIRROR_PAIRS = 1 << 20, /* beyond about this many, the mirror images' free spaces are dropped */
  POLISH_PER_REGION = 60  /* the work that each region earns for polishing hopeful solutions */
};

#define HOPEFUL 0.05 /* an overlap, as a share of the part's width, that a polish may well undo */

/* A range of directions of the row. */
typedef struct RowSector {
  hp_angle_range directions; /* in the plane, they are those of the model's axes */
  hp_angle_range allowed;    /* the range of the rules that it is part of */
  ModelAxes axes;
  Vec wedge[2];
  size_t halves; /* 0 until they are made */
  /* For a mirror image, which turns twice as fast as the row. Made when first needed. */
  CoveredSpace *mirror;
} RowSector;

struct PatternSearch {
  Multistart *start;
  const PatternFamily *family;
  double slack;
  CoveredSpace *like;
  FreeSpace half_turn;
  LIST_OF(RowSector) sectors;
  size_t mirror_pairs;
  Frontier open;
  double closed; /* the least bound, on a cell's area, of the regions that are done with */
  int64_t credit;
  uint64_t work;
  Relaxation relaxation;
};

static bool push(PatternSearch *search, const PatternRegion *region) {
  size_t bytes = offsetof(PatternRegion, cuts) + region->cut_count * sizeof(PlaceCut);
  void *data = malloc(bytes);
  return data &&
         frontier_add(&search->open, (OpenSet){region->bound, memcpy(data, region, bytes), bytes});
}

void covered_space_free(CoveredSpace *covered) {
  free_space_free(&covered->space);
  inner_cover_free(&covered->cover);
}

static bool covered_space_init(CoveredSpace *covered, const Blank *blank, double depth, Pose second,
                               double gap) {
  return inner_cover_init(&covered->cover, blank, depth) &&
         free_space_init(&covered->space, covered->cover.pieces, covered->cover.pieces, second,
                         gap);
}

/* ---- Sectors ---- */

/* How much nearer a mirror image may be, at the sector's middle, than where it truly is. It turns
 * by up to the sector's width. No point moves faster than the radius, but the outline of a round
 * part moves out much more slowly, and that is what counts while the parts stay apart or are
 * convex. */
static double sector_erosion(const PatternSearch *search, const RowSector *sector) {
  const Blank *blank = search->start->blank;
  double width = (sector->directions.to - sector->directions.from) * DEGREE;
  if (!family_mirrors(search->family))
    return 0;
  bool apart = width * blank->swing < search->family->gap;
  return width * (blank->convex || apart ? blank->swing : search->family->radius);
}

static void drop_mirrors(PatternSearch *search) {
  for (size_t i = 0; i < search->sectors.count; i++) {
    CoveredSpace *mirror = search->sectors.items[i].mirror;
    if (mirror)
      covered_space_free(mirror);
    free(mirror);
    search->sectors.items[i].mirror = NULL;
  }
  search->mirror_pairs = 0;
}

/* NULL if memory runs out. */
static FreeSpace *unlike_space(PatternSearch *search, RowSector *sector) {
  if (!family_mirrors(search->family))
    return &search->half_turn;
  if (sector->mirror)
    return &sector->mirror->space;
  if (search->mirror_pairs > MIRROR_PAIRS)
    drop_mirrors(search);
  CoveredSpace *mirror = sector->mirror = calloc(1, sizeof *mirror);
  double erosion = sector_erosion(search, sector);
  Vec row = turn_from_degrees((sector->directions.from + sector->directions.to) / 2);
  if (!mirror ||
      !covered_space_init(mirror, search->start->blank, greater(erosion / 4, search->slack),
                          family_second_pose(search->family, row), search->family->gap - erosion))
    return NULL;
  search->mirror_pairs += mirror->cover.pieces.count * mirror->cover.pieces.count + 1000;
  return &mirror->space;
}

static RowSector coil_sector(double from, double to, hp_angle_range allowed) {
  Vec row = turn_from_degrees((from + to) / 2);
  return (RowSector){.directions = {from, to},
                     .allowed = allowed,
                     .axes = {row, vec_left(row)},
                     .wedge = {turn_from_degrees(from), turn_from_degrees(to)}};
}

/* A lattice of the plane may be stretched along with its part, so take axes in which the part is
 * about as wide as it is long. Few copies are then near it. */
static RowSector plane_sector(const PatternFamily *family, double from, double to) {
  ModelAxes round = model_round_axes(family);
  RowSector sector = coil_sector(from, to, ANY_DIRECTION);
  sector.axes =
      (ModelAxes){axes_to_part(round, sector.axes.along), axes_to_part(round, sector.axes.across)};
  for (int side = 0; side < 2; side++)
    sector.wedge[side] = vec_unit(axes_to_part(round, sector.wedge[side]));
  return sector;
}

/* All the patterns of a sector whose cell has less than `area`, but for those that a plainly better
 * one stands for: copies that are further apart than they need ever be. */
static PatternRegion sector_region(const PatternFamily *family, const RowSector *sector,
                                   double area) {
  Vec size = box_span(family->box);
  double up = family_up(family);
  double slope =
      tan((sector->directions.to - sector->directions.from) / 2 * DEGREE) + TOLERANCE_NOFIT;
  double span = family->coil ? 2 * family->radius + family->gap
                             : sqrt(2 * (size.x + family->gap) * (size.y + family->gap));
  /* Hermite: the shortest vector of a lattice has a square of at most 2 / sqrt(3) of its cell. */
  double pitch =
      family->coil ? lesser(up * span, area / (size.y + 2 * family->margin)) : sqrt(1.155 * area);
  double rise = 1.25 * up * span + pitch;
  PatternRegion region = {.low = {TOLERANCE_NOFIT, -slope * pitch}, .high = {pitch, slope * pitch}};
  Vec v = family->coil ? (Vec){span * pitch, span * pitch} : (Vec){pitch / 2, rise};
  Vec w = vec_scale((Vec){pitch / 2, rise}, up - 1);
  double most[4] = {v.x, v.y, w.x, w.y};
  for (int k = VAR_VX; k < VAR_AREA; k++) {
    region.high[k] = most[k - VAR_VX];
    region.low[k] = -most[k - VAR_VX];
  }
  return region;
}

static bool add_root(PatternSearch *search, RowSector sector, double most) {
  PatternRegion region = sector_region(search->family, &sector, most * family_up(search->family));
  assert(sector.directions.to - sector.directions.from <= COIL_SECTOR); /* u is well ahead */
  region.sector = search->sectors.count;
  return LIST_PUSH(&search->sectors, sector) && push(search, &region);
}

/* Halves a range until it is narrow, also in axes that make the part round: along a slender part, a
 * small turn of the row changes much. */
static bool add_coil_roots(PatternSearch *search, double from, double to, hp_angle_range allowed,
                           double most) {
  RowSector sector = coil_sector(from, to, allowed);
  ModelAxes round = model_round_axes(search->family);
  double cosine = vec_dot(vec_unit(axes_from_part(round, sector.wedge[0])),
                          vec_unit(axes_from_part(round, sector.wedge[1])));
  if (to - from <= COIL_SECTOR && (cosine > 0.5 || to - from < TOLERANCE_DIRECTION))
    return add_root(search, sector, most);
  return add_coil_roots(search, from, (from + to) / 2, allowed, most) &&
         add_coil_roots(search, (from + to) / 2, to, allowed, most);
}

static bool add_roots(PatternSearch *search, const RangeList *directions, double most) {
  for (int i = 0; i < PLANE_SECTORS && !search->family->coil; i++) {
    double width = 180.0 / PLANE_SECTORS;
    if (!add_root(search, plane_sector(search->family, i * width, (i + 1) * width), most))
      return false;
  }
  for (size_t i = 0; i < directions->count && search->family->coil; i++) {
    hp_angle_range range = directions->items[i];
    if (!add_coil_roots(search, range.from, range.to, range, most))
      return false;
  }
  return true;
}

PatternSearch *pattern_search_create(Multistart *start, CoveredSpace *like,
                                     const RangeList *directions, double tolerance, double most) {
  PatternSearch *search = calloc(1, sizeof *search);
  if (!search)
    return NULL;
  const PatternFamily *family = search->family = search->relaxation.model.family = &start->family;
  search->start = start;
  search->slack = lesser(tolerance, 0.01) * start->blank->girth / 16;
  search->open.room = OPEN_BYTES;
  search->closed = INFINITY;
  search->like = like;
  const Partition *pieces = &like->cover.pieces;
  if ((pieces->pieces || covered_space_init(like, start->blank, search->slack,
                                            (Pose){.turn = {1, 0}}, family->gap)) &&
      (family->kind != HP_PATTERN_HALF_TURN ||
       free_space_init(&search->half_turn, *pieces, *pieces,
                       family_second_pose(family, (Vec){1, 0}), family->gap)) &&
      add_roots(search, directions, most))
    return search;
  pattern_search_free(search);
  return NULL;
}

void pattern_search_free(PatternSearch *search) {
  if (!search)
    return;
  drop_mirrors(search);
  free(search->sectors.items);
  free_space_free(&search->half_turn);
  frontier_clear(&search->open);
  relaxation_free(&search->relaxation);
  free(search);
}

/* ---- Branching ---- */

static bool halve_variable(PatternSearch *search, PatternRegion *region, int k) {
  PatternRegion upper = *region;
  upper.low[k] = region->high[k] = (region->low[k] + region->high[k]) / 2;
  return push(search, region) && push(search, &upper);
}

/* The variable that leaves a copy's place least certain. */
static int loosest_variable(const PatternRegion *region, Neighbour at) {
  double factors[VAR_AREA] = {abs(at.i), abs(at.i), abs(at.j), abs(at.j), at.unlike, at.unlike};
  int loosest = 0;
  for (int k = 1; k < VAR_AREA; k++)
    if (factors[k] * (region->high[k] - region->low[k]) >
        factors[loosest] * (region->high[loosest] - region->low[loosest]))
      loosest = k;
  return loosest;
}

static bool split_place(PatternSearch *search, PatternRegion *region, PlaceCut line) {
  /* A region that is full of cuts forgets some, so only its bounds are sure to shrink. */
  if (region->cut_count == MOST_CUTS && region->depth % 4 == 0)
    return halve_variable(search, region, loosest_variable(region, line.at));
  assert(region->cut_count <= MOST_CUTS);
  region->cuts[region->cut_count++] = line;
  if (!line.branch)
    return push(search, region);
  if (!push(search, region))
    return false;
  region->cuts[region->cut_count - 1].plane = half_plane_opposite(line.plane);
  return push(search, region);
}

/* The error of a product's envelope grows with the widths of both its factors. */
static bool split_variable(PatternSearch *search, PatternRegion *region) {
  const PatternFamily *family = search->family;
  double widths[VAR_AREA];
  for (int k = 0; k < VAR_AREA; k++)
    widths[k] = region->high[k] - region->low[k];
  int other = family->coil ? VAR_WX : VAR_VX;
  int own = widths[VAR_UX] * widths[other + 1] > widths[VAR_UY] * widths[other] ? VAR_UX : VAR_UY;
  int k = widths[own] >= widths[other + 1 - own] ? own : other + 1 - own;
  if (family->coil && widths[VAR_UY] > widths[k])
    k = VAR_UY;
  return halve_variable(search, region, k);
}

static bool split_sector(PatternSearch *search, PatternRegion *region) {
  RowSector whole = search->sectors.items[region->sector];
  double ends[3] = {whole.directions.from, (whole.directions.from + whole.directions.to) / 2,
                    whole.directions.to};
  for (int side = 0; side < 2 && !whole.halves; side++) {
    RowSector half = coil_sector(ends[side], ends[side + 1], whole.allowed);
    half.axes = whole.axes;
    if (!LIST_PUSH(&search->sectors, half))
      return false;
  }
  size_t halves = whole.halves ? whole.halves : search->sectors.count - 2;
  search->sectors.items[region->sector].halves = halves;
  region->sector = halves;
  if (!push(search, region))
    return false;
  region->sector++;
  return push(search, region);
}

/* ---- A step ---- */

/* By what share the relaxation's area is too small, or its coil too wide. */
static double area_error(const PatternSearch *search) {
  const PatternFamily *family = search->family;
  const Relaxation *relaxation = &search->relaxation;
  double area = lattice_value(family, &relaxation->lattice) * family_up(family);
  double error = fabs(area - relaxation->area) / greater(area, family->floor);
  if (family->coil)
    error = greater(error, lattice_width(family, &relaxation->lattice) / family->max_width - 1);
  return error;
}

/* Polishes the relaxation's solution. Returns the lesser of its value and `value`. */
static double try_solution(PatternSearch *search, const RowSector *sector, double step,
                           double value, PatternGuess *best) {
  Multistart *start = search->start;
  Polisher *polisher = &start->polishers[start->blank->detail_count - 1];
  PatternGuess guess = {search->relaxation.lattice, .directions = sector->allowed};
  uint64_t before = polisher->work;
  guess.value = polish(polisher, &guess.lattice, guess.directions, step, TOLERANCE_PROGRAM);
  search->work += polisher->work - before;
  search->credit -= (int64_t)(polisher->work - before);
  if (!(guess.value < value * (1 - TOLERANCE_TIE)))
    return value;
  *best = guess;
  return guess.value;
}

static double target_area(const PatternSearch *search, double value) {
  return family_up(search->family) * value / (1 + TOLERANCE_OPTIMAL / 2);
}

static bool close_region(PatternSearch *search, double bound) {
  search->closed = lesser(search->closed, bound);
  return true;
}

/* Sets the relaxation up for a region. False if memory runs out. */
static bool enter(PatternSearch *search, const PatternRegion *region) {
  Relaxation *relaxation = &search->relaxation;
  RowSector *sector = &search->sectors.items[region->sector];
  relaxation->model.axes = sector->axes;
  memcpy(relaxation->wedge, sector->wedge, sizeof sector->wedge);
  relaxation->slack =
      greater(region->strict ? search->slack / 1e4 : search->slack, TOLERANCE_NOFIT / 4);
  relaxation->spaces[0] = &search->like->space;
  relaxation->spaces[1] = unlike_space(search, sector);
  for (int i = 0; i < 2 && relaxation->spaces[1]; i++) {
    relaxation->spaces[i]->work = 0;
    relaxation->spaces[i]->work_limit = SPACE_WORK_PER_STEP;
  }
  return relaxation->spaces[1] != NULL;
}

static bool bound_and_split(PatternSearch *search, PatternRegion *region, double value,
                            PatternGuess *best) {
  const PatternFamily *family = search->family;
  Relaxation *relaxation = &search->relaxation;
  const RowSector *sector = &search->sectors.items[region->sector];
  double slack = relaxation->slack;
  /* Whatever becomes of the rest, the part of the region above the target is done with. */
  close_region(search, target_area(search, value));
  if (!relaxation_tighten(relaxation, region, target_area(search, value)))
    return true;

  PlaceCut line;
  double overlap = relaxation_overlap(relaxation, &line);
  /* If a free space has yet to be refined here, the region waits, so that no step is long. */
  if (relaxation->spaces[0]->work >= SPACE_WORK_PER_STEP ||
      relaxation->spaces[1]->work >= SPACE_WORK_PER_STEP)
    return push(search, region);
  double stray = area_error(search) * search->start->blank->girth;
  double erosion = sector_erosion(search, sector);
  if (overlap == INFINITY)
    return true;
  double worst = greater(overlap, greater(stray, erosion));
  double width = box_span(family->box).y + family->gap;
  if (worst <= slack || (search->credit > 0 && worst < HOPEFUL * width))
    value = try_solution(search, sector, 4 * greater(worst, slack) / width, value, best);
  if (region->bound >= target_area(search, value) || region->depth++ == MOST_DEPTH ||
      (worst <= slack && region->strict))
    return close_region(search, region->bound);
  if (worst <= slack) {
    region->strict = true;
    return push(search, region);
  }
  return worst == overlap ? split_place(search, region, line)
         : worst == stray ? split_variable(search, region)
                          : split_sector(search, region);
}

bool pattern_search_step(PatternSearch *search, double value, PatternGuess *best) {
  PatternRegion region;
  OpenSet next = frontier_take(&search->open);
  memcpy(&region, next.data, next.bytes);
  free(next.data);
  search->credit += POLISH_PER_REGION;
  if (region.bound >= target_area(search, value))
    return close_region(search, region.bound);
  if (!enter(search, &region) || !bound_and_split(search, &region, value, best))
    return false;
  FreeSpace *const *spaces = search->relaxation.spaces;
  search->work += spaces[0]->work + spaces[1]->work;
  return !search->relaxation.failed && !multistart_failed(search->start) &&
         !free_space_failed(spaces[0]) && !free_space_failed(spaces[1]);
}

uint64_t pattern_search_extra_work(const PatternSearch *search) {
  return search->work / WORK_PER_REGION;
}

bool pattern_search_finished(const PatternSearch *search) {
  return frontier_is_empty(&search->open);
}

double pattern_search_bound(const PatternSearch *search) {
  return lesser(search->closed, frontier_bound(&search->open)) / family_up(search->family);
}
