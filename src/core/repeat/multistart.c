#include "repeat/multistart.h"

#include "geometry/tolerance.h"

/* Patterns whose vectors differ by less than this share of the part's width count as one. */
#define ALIKE 0.08

/* An edge this long, as a share of the part's radius, is worth a row along it. */
#define LONG_EDGE 0.4

#define FIRST_STEP 0.08 /* of a polish, as a share of the part's width */
#define ROUGH 1e-6      /* the precision of a polish that another will follow */

bool multistart_init(Multistart *start, const Blank *blank, const PatternFamily *family,
                     Ticker *ticker) {
  *start = (Multistart){.blank = blank, .family = *family};
  for (int detail = 0; detail < blank->detail_count; detail++)
    if (!polisher_init(&start->polishers[detail], &start->family, blank->outer[detail], ticker))
      return false;
  return raster_pieces_init(&start->pieces, blank->outer[DETAIL_COARSE]);
}

void multistart_free(Multistart *start) {
  for (int detail = 0; detail < DETAIL_COUNT; detail++)
    polisher_free(&start->polishers[detail]);
  sums_free(&start->pieces);
  free(start->guesses.items);
  free(start->found.items);
}

bool multistart_failed(const Multistart *start) {
  bool failed = start->failed || start->pieces.failed;
  for (int detail = 0; detail < DETAIL_COUNT; detail++)
    failed |= start->polishers[detail].failed;
  return failed;
}

/* Keeps the list in order of value, and equals in the order in which they came. */
static void insert(Multistart *start, PatternGuesses *list, PatternGuess guess) {
  if (!LIST_PUSH(list, guess)) {
    start->failed = true;
    return;
  }
  size_t at = list->count - 1;
  for (; at > 0 && list->items[at - 1].value > guess.value; at--)
    list->items[at] = list->items[at - 1];
  list->items[at] = guess;
}

static void guess_along(Multistart *start, double degrees, hp_angle_range directions) {
  PatternGuess guesses[RASTER_GUESSES];
  size_t count = raster_guess(&start->family, &start->pieces, degrees, guesses);
  for (size_t i = 0; i < count; i++) {
    guesses[i].directions = directions;
    insert(start, &start->guesses, guesses[i]);
  }
}

void multistart_guess(Multistart *start, hp_angle_range directions, double spacing,
                      Random *random) {
  double width = directions.to - directions.from;
  int count = (int)greater(ceil(width / spacing), 1);
  double phase = random_real(random, 0, 1);
  for (int i = 0; i < count; i++)
    guess_along(start, directions.from + width * (i + phase) / count, directions);
  Ring hull = start->family.hull;
  for (size_t i = 0; i < hull.count && width > 0; i++) {
    Vec edge = vec_sub(hull.points[ring_next(hull, i)], hull.points[i]);
    double degrees = degrees_wrap(2 * turn_to_degrees(edge)) / 2;
    if (vec_length(edge) >= LONG_EDGE * start->family.radius && degrees >= directions.from &&
        degrees <= directions.to)
      guess_along(start, degrees, directions);
  }
}

/* The index of the first of `count` patterns that is like this one, or `count`. */
static size_t find_alike(const PatternFamily *family, const PatternGuess *patterns, size_t count,
                         const PatternGuess *pattern) {
  double slack = ALIKE * (box_span(family->box).y + family->gap);
  size_t at = 0;
  while (at < count && !lattices_alike(family, &patterns[at].lattice, &pattern->lattice, slack))
    at++;
  return at;
}

static void drop_duplicates(const PatternFamily *family, PatternGuesses *list, size_t most) {
  size_t kept = 0;
  for (size_t i = 0; i < list->count && kept < most; i++)
    if (find_alike(family, list->items, kept, &list->items[i]) == kept)
      list->items[kept++] = list->items[i];
  list->count = kept;
}

void multistart_polish(Multistart *start, size_t count) {
  drop_duplicates(&start->family, &start->guesses, count);
  start->found.count = 0;
  for (size_t i = 0; i < start->guesses.count; i++) {
    PatternGuess guess = start->guesses.items[i];
    guess.value = polish(&start->polishers[DETAIL_COARSE], &guess.lattice, guess.directions,
                         FIRST_STEP, ROUGH);
    if (guess.value < INFINITY)
      insert(start, &start->found, guess);
  }
  start->guesses.count = 0;
  drop_duplicates(&start->family, &start->found, count);
}

void multistart_refine(Multistart *start, PatternGuess *pattern, BlankDetail finest) {
  int last = start->blank->detail_count - 1;
  last = last < (int)finest ? last : (int)finest;
  double step = FIRST_STEP / 4;
  for (int detail = last > 0; detail <= last; detail++, step /= 8) {
    Lattice lattice = pattern->lattice;
    double precision = detail == start->blank->detail_count - 1 ? TOLERANCE_PROGRAM : ROUGH;
    double value =
        polish(&start->polishers[detail], &lattice, pattern->directions, step, precision);
    if (value < INFINITY)
      *pattern = (PatternGuess){lattice, value, pattern->directions};
  }
}
