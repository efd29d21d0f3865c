/* Nesting: where each copy of each part goes on a roll or on sheets.
 *
 * This is a search, not a proof: the answer is the best layout that was found, with a lower bound.
 * Every layout that leaves the library has been checked against the parts' full outlines. */
#ifndef HULLPACK_NEST_H
#define HULLPACK_NEST_H

#include <hullpack/job.h>

#ifdef __cplusplus
extern "C" {
#endif

#define HP_MAX_COPIES 1000000 /* in one layout; it has at most HP_MAX_KINDS parts too */
#define HP_MAX_STOCKS 1000    /* sizes of sheet and remnants to choose from */

/* What parts are cut from. A sheet runs from (0, 0) to (length, width). A roll has the length
 * INFINITY, and is the only stock of its job. */
typedef struct hp_stock {
  double length, width;
  /* Or a sheet of any outline, in its own coordinates, whose holes are flaws. Its rules, and the
   * length and width above, are ignored. */
  const hp_part *remnant;
  uint64_t count; /* how many there are; 0 for as many as it takes */
} hp_stock;

/* One copy of parts[part], in place. */
typedef struct hp_copy {
  size_t part;
  hp_placement placement;
} hp_copy;

/* The layout of one sheet, which is cut `count` times. A roll is one sheet. */
typedef struct hp_sheet {
  size_t stock; /* the index of what it is cut from */
  uint64_t count;
  double length, width; /* of a remnant, its bounding box; of a roll, the length that is used */
  double free_end;      /* the length at the far end, along x, that no part or margin reaches */
  double parts_area;    /* of the copies on one sheet, as hp_packing has it */
  double stock_area;    /* of one sheet, less its flaws */
  const hp_copy *copies;
  size_t copy_count;
} hp_sheet;

/* What the `value` of a layout measures. */
typedef enum hp_measure {
  HP_MEASURE_LENGTH = 0, /* of a roll, margins included */
  HP_MEASURE_SHEETS = 1, /* their number, when all are alike */
  HP_MEASURE_AREA = 2    /* of the sheets that are used, when they differ */
} hp_measure;

typedef struct hp_layout {
  hp_proof proof; /* as for a pair, of `value`; HP_PROOF_STOPPED if copies are left over */
  hp_measure measure;
  double value;
  double lower_bound;     /* no allowed layout of the placed copies has a lower value */
  double parts_area;      /* of the placed copies: less their holes, or their hulls */
  double stock_area;      /* of all the sheets that are used */
  const hp_sheet *sheets; /* the one with the longest free end is last */
  size_t sheet_count;
  const uint64_t *unplaced; /* for each part, the copies that the stock had no room for */
  uint64_t unplaced_count;  /* their sum */
  double seconds;           /* from the start of the call until this was reported */
  /* Later versions may add fields. */
} hp_layout;

/* Hears of the best layout so far, which lasts only for the call: some twenty times a second, on
 * the thread that called the library. Return false to stop with that layout. */
typedef bool hp_layout_fn(const hp_layout *best, void *user);

/* Zero is the default of every field. */
typedef struct hp_nest_options {
  size_t size;
  double margin; /* the least distance from a part to the stock's edge or to a flaw */
  uint64_t seed; /* by default 1 */
  /* If positive, this bounds the work in place of the default time limit, and the layout is the
   * same for any number of threads. One unit takes one core about a second. */
  double effort;
  /* An earlier layout of these parts on this stock, to improve on. Of each sheet only `stock`,
   * `count` and the copies are read. Copies that it lacks are added and those beyond the quantities
   * are dropped; one that breaks a rule, the gap or the margin is HP_ERROR_ARGUMENT. */
  const hp_sheet *start;
  size_t start_count;
  hp_layout_fn *progress;
  void *user; /* passed to `progress` */
  /* Later versions may add fields. */
} hp_nest_options;

#define HP_NEST_OPTIONS_INIT                                                                       \
  { sizeof(hp_nest_options), 0, 0, 0, NULL, 0, NULL, NULL }

/* Whether some allowed placement of the part, alone, is known to lie on one of the stocks. Ask it
 * before hp_nest, which refuses a part that fits none, to name that part to a user. On a remnant
 * the two may differ about a very tight fit, or about a part's hull. */
HP_API hp_status hp_part_fits(const hp_part *part, const hp_stock *stocks, size_t stock_count,
                              double margin, bool *fits, hp_error *error);

/* Lays out quantities[i] copies of each parts[i] on the least stock. A quantity may be 0; NULL
 * means one of each. Both kinds of options may be NULL.
 *
 * Of `options`, this uses the gap, threads, convex and forbid_holes; the time limit, which is for
 * the whole call; and the tolerance, within which of the bound a layout is good enough. With no
 * time limit or effort, it works for 30 s, or until the search has stalled.
 *
 * Stock that has no room inside its margin, and a part that fits no stock, are HP_ERROR_ARGUMENT.
 * Stock that runs out is no error: see `unplaced`. A search that is stopped still returns HP_OK and
 * a valid layout. Free it with hp_layout_free. */
HP_API hp_status hp_nest(const hp_part *const *parts, const uint64_t *quantities, size_t part_count,
                         const hp_stock *stocks, size_t stock_count, const hp_options *options,
                         const hp_nest_options *nest_options, hp_layout **layout, hp_error *error);

/* Accepts NULL. */
HP_API void hp_layout_free(hp_layout *layout);

#ifdef __cplusplus
}
#endif

#endif
