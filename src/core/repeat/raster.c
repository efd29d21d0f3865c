/* The part is cut into scan lines along u. Two runs of material, one from each copy, forbid a run
 * of shifts, so each line of a no-fit polygon is one word of bits. Folded at a pitch, it shows the
 * shifts that clear a whole row of copies, and a few rotations and ANDs then try a lattice. */
#include "repeat/raster.h"

enum {
  LINES = 28,
  PIXELS = 31, /* along the part, so that a no-fit polygon fits a word */
  MOST_RUNS = 4,
  NEAR_PITCHES = 5 /* all of the first few pitches are tried, and then every third */
};

#define EROSION 0.6 /* in pixels, at each end of a run: it lets a tight fit show */

typedef struct ScanLine {
  double runs[MOST_RUNS + 1][2];
  int count;
} ScanLine;

typedef struct Raster {
  Vec row;
  double left, bottom; /* of pixel 0, and of line 0's middle */
  double pixel, line;  /* their sizes */
  double shear;        /* x is less this times y, which sets a slanting part upright */
  ScanLine lines[LINES];
  /* Forbidden shifts. A sum of two coordinates starts at 0, and a difference is centred. */
  uint64_t like[LINES], unlike[2 * LINES - 1];
} Raster;

bool raster_pieces_init(Sums *pieces, Partition partition) {
  Ring point = {&(Vec){0, 0}, 1};
  return sums_init(pieces, partition, (Partition){&point, 1}, (Pose){.turn = {1, 0}});
}

/* ---- Drawing ---- */

static void add_run(ScanLine *line, double from, double to, double near) {
  for (int i = 0; i < line->count;) {
    const double *run = line->runs[i];
    if ((run[0] > to + near || run[1] < from - near) && line->count < MOST_RUNS) {
      i++;
      continue;
    }
    from = lesser(from, run[0]);
    to = greater(to, run[1]);
    line->count--;
    line->runs[i][0] = line->runs[line->count][0];
    line->runs[i][1] = line->runs[line->count][1];
  }
  line->runs[line->count][0] = from;
  line->runs[line->count++][1] = to;
}

static void scan(Raster *raster, const PatternFamily *family, Sums *pieces) {
  Vec row = raster->row;
  Vec flanks[2];
  ring_flanks(family->hull, row, flanks);
  Vec span = vec_unturn(vec_sub(flanks[1], flanks[0]), row);
  raster->line = (span.y + family->gap) / LINES;
  raster->bottom = vec_cross(row, flanks[0]) + (raster->line - family->gap) / 2;
  raster->shear = family_mirrors(family) ? 0 : span.x / (span.y + family->gap);
  /* Of a wide part, the flanks say little of the slant. */
  Vec slant = vec_turn((Vec){raster->shear, 1}, row);
  Vec ends[2][2];
  ring_flanks(family->hull, slant, ends[0]);
  ring_flanks(family->hull, vec_left(row), ends[1]);
  if (vec_dot(row, vec_sub(ends[1][0], ends[1][1])) <
      vec_cross(slant, vec_sub(ends[0][1], ends[0][0])))
    raster->shear = 0;

  double left = INFINITY;
  double right = -INFINITY;
  for (int k = 0; k < LINES; k++) {
    double y = raster->bottom + k * raster->line;
    Vec from = vec_turn((Vec){raster->shear * y, y}, row);
    raster->lines[k].count = 0;
    for (size_t i = 0; i < pieces->a.count; i++) {
      double run[2];
      if (!sum_chord(sums_get(pieces, i, 0), family->gap / 2, from, row, run))
        continue;
      add_run(&raster->lines[k], run[0], run[1], raster->line / 64);
      left = lesser(left, run[0]);
      right = greater(right, run[1]);
    }
  }
  raster->left = left;
  raster->pixel = (right - left) / PIXELS;
  for (int k = 0; k < LINES; k++)
    for (int i = 0; i < 2 * raster->lines[k].count; i++) {
      double *end = &raster->lines[k].runs[i / 2][i % 2];
      *end = (*end - left) / raster->pixel;
    }
}

/* The shifts along the row at which two lines overlap; with `turned`, the second runs backwards. */
static uint64_t forbidden(const ScanLine *a, const ScanLine *b, bool turned) {
  uint64_t bits = 0;
  for (int i = 0; i < a->count; i++)
    for (int k = 0; k < b->count; k++) {
      double from = a->runs[i][0] + (turned ? b->runs[k][0] : PIXELS - b->runs[k][1]) + EROSION;
      double to = a->runs[i][1] + (turned ? b->runs[k][1] : PIXELS - b->runs[k][0]) - EROSION;
      if (from < to)
        bits |= (UINT64_C(2) << (int)to) - (UINT64_C(2) << (int)from);
    }
  return bits;
}

static void draw(Raster *raster, hp_pattern_kind kind) {
  for (int a = 0; a < LINES; a++)
    for (int b = 0; b < LINES; b++) {
      const ScanLine *lines = raster->lines;
      if (a >= b)
        raster->like[a - b] |= forbidden(&lines[a], &lines[b], false);
      if (kind != HP_PATTERN_ONE_UP)
        raster->unlike[kind == HP_PATTERN_MIRROR_ACROSS ? a - b + LINES - 1 : a + b] |=
            forbidden(&lines[a], &lines[b], kind != HP_PATTERN_MIRROR_ALONG);
    }
}

/* ---- Patterns ---- */

static uint64_t all_bits(int pitch) { return (UINT64_C(1) << pitch) - 1; }

/* The shifts, modulo the pitch, that are clear of the whole row. */
static uint64_t fold(uint64_t bits, int pitch) {
  uint64_t folded = 0;
  for (; bits; bits >>= pitch)
    folded |= bits;
  return ~folded & all_bits(pitch);
}

/* Bit x of the result is bit x + by of `bits`, modulo the pitch. */
static uint64_t rotate(uint64_t bits, int by, int pitch) {
  by %= pitch;
  return (bits >> by | bits << (pitch - by)) & all_bits(pitch);
}

static Vec raster_vector(const Raster *raster, double x, double y) {
  return vec_turn((Vec){x + raster->shear * y, y}, raster->row);
}

/* The middle of the first run of free shifts in one line of `unlike`. */
static Vec unlike_shift(const Raster *raster, hp_pattern_kind kind, uint64_t clear, int line) {
  int first = __builtin_ctzll(clear);
  double x = (first + (__builtin_ctzll(~(clear >> first)) - 1) / 2.0) * raster->pixel;
  double y = line * raster->line;
  x += kind == HP_PATTERN_MIRROR_ALONG ? -PIXELS * raster->pixel : 2 * raster->left;
  y += kind == HP_PATTERN_MIRROR_ACROSS ? (1 - LINES) * raster->line : 2 * raster->bottom;
  return raster_vector(raster, x, y);
}

/* On a coil, the second copy is best as nearly level with the first as it can be. */
static void guess_coil(const Raster *raster, const PatternFamily *family, int pitch,
                       PatternGuess *guess) {
  double stagger = 0;
  for (int k = 0; k < 2 * LINES - 1 && family_up(family) == 2; k++) {
    int line = LINES - 1 + (k % 2 ? (k + 1) / 2 : -k / 2);
    uint64_t clear = fold(raster->unlike[line], pitch);
    if (clear || k == 2 * LINES - 2) {
      guess->lattice.w = unlike_shift(raster, family->kind, clear ? clear : 1, line);
      stagger = abs(line - (LINES - 1)) * raster->line;
      break;
    }
  }
  double width = LINES * raster->line - family->gap + 2 * family->margin + stagger;
  if (width <= family->max_width + raster->line / 2)
    guess->value = (pitch + 1) * raster->pixel * width / family_up(family);
}

/* The shifts in line `start` for which w + k v is clear for every k. */
static uint64_t clear_of_rows(const uint64_t *unlike, int start, int x, int y, int pitch) {
  uint64_t clear = unlike[start];
  for (int k = 1; clear && start + k * y < 2 * LINES - 1; k++)
    clear &= rotate(unlike[start + k * y], k * x, pitch);
  return clear;
}

/* Tries v = (x, y) for every x. */
static bool stack_rows(const Raster *raster, const PatternFamily *family, const uint64_t *like,
                       const uint64_t *unlike, int pitch, int y, Lattice *lattice) {
  int starts[2 * LINES];
  int start_count = 0;
  for (int start = 0; start < y && start < 2 * LINES - 1; start++) {
    bool open = true;
    for (int line = start; line < 2 * LINES - 1; line += y)
      open &= unlike[line] != 0;
    if (open)
      starts[start_count++] = start;
  }
  for (int x = 0; x < pitch && start_count > 0; x++) {
    bool clear = true;
    for (int k = 1; clear && k * y < LINES; k++)
      clear = like[k * y] >> (k * x + PIXELS) % pitch & 1;
    for (int i = 0; clear && i < start_count; i++) {
      uint64_t shifts = clear_of_rows(unlike, starts[i], x, y, pitch);
      if (!shifts)
        continue;
      lattice->v = raster_vector(raster, x * raster->pixel, y * raster->line);
      if (family_up(family) == 2)
        lattice->w = unlike_shift(raster, family->kind, shifts, starts[i]);
      return true;
    }
  }
  return false;
}

/* In the plane, rows are stacked as closely as they can be, if that beats `limit`. */
static void guess_plane(const Raster *raster, const PatternFamily *family, int pitch, double limit,
                        PatternGuess *guess) {
  uint64_t like[LINES];
  uint64_t unlike[2 * LINES - 1];
  for (int k = 0; k < LINES; k++)
    like[k] = fold(raster->like[k], pitch);
  for (int k = 0; k < 2 * LINES - 1; k++)
    unlike[k] = fold(raster->unlike[k], pitch);
  int up = family_up(family);
  double unit = (pitch + 1) * raster->pixel * raster->line / up;
  for (int y = (int)clamp(0.85 * family->floor / unit, 3, up * LINES); y <= up * LINES; y++) {
    double value = unit * (y + 0.75 * up);
    if (value >= limit)
      return;
    if (stack_rows(raster, family, like, unlike, pitch, y, &guess->lattice)) {
      guess->value = value;
      return;
    }
  }
}

static bool row_is_clear(const Raster *raster, int pitch) {
  for (int x = PIXELS + pitch; x <= 2 * PIXELS; x += pitch)
    if (raster->like[0] >> x & 1)
      return false;
  return true;
}

size_t raster_guess(const PatternFamily *family, Sums *pieces, double degrees,
                    PatternGuess *guesses) {
  Raster raster = {.row = turn_from_degrees(degrees)};
  scan(&raster, family, pieces);
  if (!(raster.pixel > 0))
    return 0;
  draw(&raster, family->kind);
  size_t count = 0;
  for (int pitch = 1, tried = 0; pitch <= family_up(family) * PIXELS; pitch++) {
    if (!row_is_clear(&raster, pitch) || (tried++ >= NEAR_PITCHES && !family->coil && tried % 3))
      continue;
    PatternGuess guess = {.lattice.u = vec_scale(raster.row, pitch * raster.pixel),
                          .value = INFINITY};
    double limit = count == RASTER_GUESSES ? guesses[count - 1].value : INFINITY;
    if (family->coil)
      guess_coil(&raster, family, pitch, &guess);
    else
      guess_plane(&raster, family, pitch, limit, &guess);
    if (guess.value >= limit)
      continue;
    size_t at = count < RASTER_GUESSES ? count++ : count - 1;
    for (; at > 0 && guesses[at - 1].value > guess.value; at--)
      guesses[at] = guesses[at - 1];
    guesses[at] = guess;
  }
  return count;
}
