/* Cuts the allowed angles into the first cells, and tests and rounds a candidate's angles. Of the
 * placements that a symmetry takes to each other, the cells need hold only one. The symmetries are
 * a part's own turns or its inset's, two parts of one shape trading places, and a quarter turn of a
 * box. */
#include "concave/domain.h"

#include "geometry/tolerance.h"

#include <assert.h>

/* The widest range of angles in one cell, in degrees. The bounds need less than a quarter turn. */
static const double WIDEST_ANGLES = 15;
static const double WIDEST_FIXED_ANGLES = 30;

static const hp_angle_range ANY_ANGLE = {-INFINITY, INFINITY};

/* ---- Regions ---- */

typedef struct AngleRegion {
  const AngleChoice *choice;
  hp_angle_range fixed, moving; /* the latter may be ANY_ANGLE */
} AngleRegion;

static size_t regions_in(const AngleChoice *choice) { return choice->a.count * choice->b.count; }

Domain domain_of(const ConcaveTask *task, bool a_moves) {
  Domain domain = {.choices = task->choices,
                   .choice_count = task->choice_count,
                   .a_moves = a_moves,
                   .has_axes = task->objective->has_axes,
                   .twins = shapes_equal(task->problem->a, task->problem->b)};
  for (size_t i = 0; i < task->choice_count; i++)
    domain.region_count += regions_in(&task->choices[i]);
  return domain;
}

static bool is_full_turn(hp_angle_range range) { return range.to - range.from >= 360; }

/* The angles of the moving part against the fixed one. */
static hp_angle_range angles_between(hp_angle_range fixed, hp_angle_range moving) {
  return (hp_angle_range){moving.from - fixed.to, moving.to - fixed.from};
}

/* Without axes only the angle between the parts matters, and the fixed one is left at 0. */
static AngleRegion region_at(const Domain *domain, size_t index) {
  assert(index < domain->region_count);
  const AngleChoice *choice = domain->choices;
  for (; index >= regions_in(choice); choice++)
    index -= regions_in(choice);
  hp_angle_range a = choice->a.ranges[index / choice->b.count];
  hp_angle_range b = choice->b.ranges[index % choice->b.count];
  AngleRegion region = {choice, domain->a_moves ? b : a, domain->a_moves ? a : b};
  if (!domain->has_axes)
    region = (AngleRegion){choice, {0, 0}, angles_between(region.fixed, region.moving)};
  if (is_full_turn(region.moving))
    region.moving = ANY_ANGLE;
  return region;
}

static hp_angle_range common_angles(hp_angle_range a, hp_angle_range b) {
  return (hp_angle_range){greater(a.from, b.from), lesser(a.to, b.to)};
}

/* ---- Cells ---- */

static size_t count_slices(hp_angle_range range, double widest) {
  return range.to > range.from ? (size_t)ceil((range.to - range.from) / widest)
                               : range.to == range.from;
}

static hp_angle_range slice(hp_angle_range range, size_t index, size_t count) {
  double width = range.to - range.from;
  return (hp_angle_range){
      range.from + width * (double)index / (double)count,
      index + 1 < count ? range.from + width * (double)(index + 1) / (double)count : range.to};
}

/* Of the shifts, only one of `sectors` equal sectors round the fixed part's centre is kept. */
static bool add_slices(const DomainWindow *window, hp_angle_range moving, size_t sectors,
                       CellSearch *search) {
  Cell cell = {.flip = window->flip, .moving_angles = moving, .fold = (uint8_t)window->fold};
  size_t fixed_count = count_slices(window->fixed_angles, WIDEST_FIXED_ANGLES);
  for (size_t i = 0; i < fixed_count; i++) {
    cell.fixed_angles = slice(window->fixed_angles, i, fixed_count);
    hp_angle_range angles =
        common_angles(window->angles, angles_between(cell.fixed_angles, moving));
    size_t count = count_slices(angles, WIDEST_ANGLES);
    for (size_t k = 0; k < count; k++) {
      hp_angle_range part = slice(angles, k, count);
      cell_set_box(&cell, window->shifts, part.from, part.to);
      if (sectors > 1) {
        cell_clip(&cell, &(HalfSpace){.slope = {{0, -1}, 0}});
        cell_clip(&cell,
                  &(HalfSpace){.slope = {vec_left(turn_from_degrees(360 / (double)sectors)), 0}});
      }
      if (!cell_search_add(search, &cell))
        return false;
    }
  }
  return true;
}

/* A window of angles may meet a region on more than one lap of the circle. */
static bool add_laps(AngleRegion region, DomainWindow window, CellSearch *search) {
  window.fixed_angles = common_angles(window.fixed_angles, region.fixed);
  if (is_full_turn(region.moving))
    return add_slices(&window, region.moving, 1, search);
  hp_angle_range between = angles_between(region.fixed, region.moving);
  for (int lap = (int)floor((window.angles.from - between.to) / 360);
       between.from + 360 * lap <= window.angles.to; lap++) {
    hp_angle_range moving = {region.moving.from + 360 * lap, region.moving.to + 360 * lap};
    if (!add_slices(&window, moving, 1, search))
      return false;
  }
  return true;
}

bool domain_add_window(const Domain *domain, const DomainWindow *window, CellSearch *search) {
  for (size_t i = 0; i < domain->region_count; i++) {
    AngleRegion region = region_at(domain, i);
    if (region.choice->flip == window->flip && !add_laps(region, *window, search))
      return false;
  }
  return true;
}

/* ---- The first cells ---- */

/* Whether a set has the negative of each of its angles. */
static bool is_symmetric(AngleSet set) {
  for (size_t i = 0; i < set.count; i++) {
    hp_angle_range range = set.ranges[i];
    bool mirrored = range.to == 0 || range.from == 360;
    for (size_t j = 0; j < set.count && !mirrored; j++)
      mirrored = set.ranges[j].from <= 360 - range.to && 360 - range.from <= set.ranges[j].to;
    if (!mirrored)
      return false;
  }
  return true;
}

/* Parts whose hulls are more than the gap apart can be slid together at no cost, so those shifts
 * are left out. */
static Box useful_shifts(const ShapePair *pair) {
  return box_widened(ring_box(collision_shape_hull(pair->fixed, 0)),
                     pair->moving->radius + pair->gap);
}

/* The same, for any turn of the fixed part. */
static Box useful_shifts_all_round(const ShapePair *pair) {
  return box_widened((Box){{0, 0}, {0, 0}}, pair->fixed->radius + pair->moving->radius + pair->gap);
}

bool domain_is_free(const Domain *domain) {
  for (size_t i = 0; i < domain->region_count; i++) {
    AngleRegion region = region_at(domain, i);
    if (!is_full_turn(region.moving) || (domain->has_axes && !is_full_turn(region.fixed)))
      return false;
  }
  return true;
}

/* Twins can trade places, which reverses the angle between them unless one is flipped. */
bool domain_add_region(const Domain *domain, size_t index, DomainCover cover, CellSearch *search) {
  AngleRegion region = region_at(domain, index);
  bool flip = region.choice->flip;
  const SearchSpace *space = &search->spaces[flip];
  const ShapePair *pair = cover == COVER_WHOLE ? &space->pair : &space->insets;
  bool reverses = domain->twins && !flip;
  bool moving_is_free = is_full_turn(region.moving);
  bool fixed_is_free = !domain->has_axes || is_full_turn(region.fixed);
  DomainWindow window = {flip, useful_shifts(pair), {0, 360}, region.fixed, FOLD_NONE};
  assert(cover == COVER_WHOLE || (moving_is_free && fixed_is_free));
  assert(!reverses || pair->fixed->symmetry == pair->moving->symmetry);
  if (cover == COVER_FOLDED) {
    window.shifts = useful_shifts_all_round(&space->pair);
    window.fold = FOLD_BOTH;
  }
  if (moving_is_free) {
    window.fixed_angles.to = lesser(region.fixed.to, region.fixed.from + 90);
    window.angles.to /= (double)pair->moving->symmetry * (reverses && fixed_is_free ? 2 : 1);
    return add_slices(&window, region.moving, fixed_is_free ? pair->fixed->symmetry : 1, search);
  }
  if (domain->has_axes && fixed_is_free)
    region.moving.to = lesser(region.moving.to, region.moving.from + 90);
  window.angles = angles_between(region.fixed, region.moving);
  if (reverses && !domain->has_axes && is_symmetric(region.choice->b))
    window.angles = common_angles(window.angles, (hp_angle_range){0, 180});
  return add_slices(&window, region.moving, 1, search);
}

/* ---- Single angles ---- */

static bool range_has(hp_angle_range range, double angle) {
  return is_full_turn(range) || degrees_wrap(angle - range.from + TOLERANCE_DEGREES) <=
                                    range.to - range.from + 2 * TOLERANCE_DEGREES;
}

bool domain_allows(const Domain *domain, const Candidate *candidate) {
  for (size_t i = 0; i < domain->region_count; i++) {
    AngleRegion region = region_at(domain, i);
    if (region.choice->flip == candidate->flip && range_has(region.fixed, candidate->fixed_angle) &&
        range_has(region.moving, candidate->fixed_angle + candidate->at.angle))
      return true;
  }
  return false;
}

/* Of `nearest` and the ends of a range, on any lap, the one nearest to `angle`. */
static double nearer_end(hp_angle_range range, double angle, double nearest) {
  for (int i = 0; i < 2 && !is_full_turn(range); i++) {
    double end = i ? range.to : range.from;
    end += 360 * round((angle - end) / 360);
    nearest = fabs(end - angle) < fabs(nearest - angle) ? end : nearest;
  }
  return nearest;
}

Candidate domain_round_angles(const Domain *domain, Candidate candidate) {
  Candidate rounded = candidate;
  rounded.at.angle = round(candidate.at.angle);
  rounded.fixed_angle = round(candidate.fixed_angle);
  for (size_t i = 0; i < domain->region_count; i++) {
    AngleRegion region = region_at(domain, i);
    if (region.choice->flip != candidate.flip)
      continue;
    rounded.at.angle = nearer_end(angles_between(region.fixed, region.moving), candidate.at.angle,
                                  rounded.at.angle);
    rounded.fixed_angle = nearer_end(region.fixed, candidate.fixed_angle, rounded.fixed_angle);
  }
  return rounded;
}
