/* The stages of assembly, and what they hand one another. Each has a file of its own:
 *
 *   choose   which paths are cut, and which are markings
 *   chain    join paths end to end; a closed chain is a loop
 *   touch    find what the open chains rest on, and so what must be noded
 *   faces    node that with GEOS; each face gives a loop
 *   nest     which loop lies in which: outlines, holes, and parts within holes
 *   gaps     what is left over, and whether it was meant to be closed
 *   marks    which part each marking lies on
 *   contour  from a loop back to true curves
 *   artwork  a part's curves and markings, and its polygon
 *
 * Until `contour` they work on a sketch: chords that remember their curves. */
#ifndef HULLPACK_FORMATS_DRAWING_WEB_H
#define HULLPACK_FORMATS_DRAWING_WEB_H

#include "formats/document.h"
#include "formats/drawing/boxtree.h"
#include "formats/drawing/flatten.h"
#include "formats/drawing/planar.h"

#define NONE SIZE_MAX
#define BRIDGE UINT32_MAX

/* What GEOS takes for each point of a test and of an overlay, in the steps of a search. */
enum { TEST_STEPS = 4, OVERLAY_STEPS = 20 };

typedef struct Chord {
  Vec from, to;
  double start, end; /* the curve's t */
  uint32_t curve;    /* or BRIDGE, for a chord across a gap */
  uint32_t chain;
} Chord;

typedef struct Chain {
  const Pen *pen;      /* of its first path */
  size_t first, count; /* chords */
  bool closed;
  bool loose; /* one of its ends rests on nothing */
  bool met;   /* by another chain, or by itself */
  bool noded; /* it is left to GEOS */
} Chain;

/* A closed run of chords that does not cross itself. */
typedef struct Loop {
  size_t first, count;
  size_t curve; /* the earliest of its curves, which gives it its place in the file */
  Box box;
  double area; /* positive if it runs counter-clockwise */
  size_t parent, first_hole, next_hole;
  size_t first_run; /* its markings are the runs from here on that name it */
  bool hole, dropped;
  Region region;
} Loop;

/* Curves in a row of one path that are no part of a loop. */
typedef struct Run {
  const Path *path;
  size_t first, count;
  double start, end; /* the t of its first curve and of its last */
  size_t loop;       /* the outline that it lies in, or NONE */
  bool cut;          /* a slit, rather than a marking */
} Run;

typedef LIST_OF(Run) Runs;

/* What there is to tell the user: how often a thing happened, and one place where. */
typedef struct Finding {
  size_t count;
  Vec place;
  double size;
  const Pen *pen;
  double gap; /* of an open outline, whose size is its area */
} Finding;

typedef struct Findings {
  Finding mended, doubled, shared, overlapping, merged, islands, unlike, open, kept, trimmed, stray;
  Finding border;   /* its size is the number of its holes */
  Finding unclosed; /* like `open`, however wide the gaps */
} Findings;

/* Counts an event, and keeps the first of the greatest size. True if that is this one. */
bool finding_add(Finding *finding, Vec place, double size, const Pen *pen);

/* Such as "(10, 20), LINE on layer CUT, line 345". */
typedef struct Place {
  char text[256];
} Place;

Place finding_place(const Finding *finding);

typedef struct Tolerances {
  double join;   /* the widest gap that is closed */
  double sketch; /* between a chord and its curve */
  double weld;   /* between points that are one */
} Tolerances;

typedef LIST_OF(const Path *) PathList;
typedef LIST_OF(Ring) Rings;

/* One piece of the drawing, on its way to parts. */
typedef struct Web {
  const Drawing *drawing;
  Tolerances tolerances;
  Findings *findings;
  Planar *planar;
  bool *used; /* for each curve of the drawing: it is in a loop, or doubles one that is */

  PathList cut, markings;
  LIST_OF(Chord) chords; /* the chains', then the bridges from their ends, then the faces' */
  LIST_OF(Chain) chains;
  LIST_OF(Loop) loops;
  Runs runs;
  BoxTree chord_tree, loop_tree;
  Points points; /* scratch */
} Web;

void web_free(Web *web);

hp_status web_add_chord(Web *web, Chord chord, hp_error *error);

/* Builds the index of the chains' chords, if that is still to do. */
hp_status web_index_chords(Web *web, hp_error *error);

/* The starts of some chords. The ring lasts until the scratch points are used again. */
hp_status web_ring(Web *web, size_t first, size_t count, Ring *ring, hp_error *error);

hp_status web_add_loop(Web *web, size_t first, size_t count, hp_error *error);

/* Makes loop->region, if that is still to do. */
hp_status web_region(Web *web, Loop *loop, hp_error *error);

static inline bool loop_is_outline(const Loop *loop) { return !loop->hole && !loop->dropped; }

/* From an outline through each of its holes to NULL. */
static inline const Loop *web_next_ring(const Web *web, const Loop *loop) {
  size_t next = loop->hole ? loop->next_hole : loop->first_hole;
  return next == NONE ? NULL : &web->loops.items[next];
}

const Pen *web_pen(const Web *web, size_t curve);

/* Whether a cutter could not tell the two apart. */
static inline bool pens_alike(const Pen *a, const Pen *b) {
  return a->layer == b->layer && a->colour.rgb == b->colour.rgb;
}

/* Whether a draughtsman would take the two for one kind of line. */
static inline bool pens_match(const Pen *a, const Pen *b) {
  return pens_alike(a, b) && a->linetype == b->linetype;
}

/* How far along the chord, from 0 to 1, its nearest point to `point` is. */
double chord_share(const Chord *chord, Vec point);
double chord_distance(const Chord *chord, Vec point);

double ring_length(Ring ring);

/* That of a strip with the same area and length of edge. */
static inline double ring_width(Ring ring) { return 2 * fabs(ring_area(ring)) / ring_length(ring); }

/* Tidies and orients the rings whose sizes are given, in place, and says whether they make a
 * polygon with holes. `rings` get their points from `points`, in turn. */
hp_status rings_settle(Vec *points, Ring *rings, size_t count, bool *valid, hp_error *error);

/* The same for an outline and its holes, in the scratch points. */
hp_status web_part_rings(Web *web, const Loop *outline, Rings *rings, bool *valid, hp_error *error);

/* ---- The stages ---- */

hp_status chain_paths(Web *web, hp_error *error);
hp_status touch_chains(Web *web, hp_error *error);
hp_status faces_find(Web *web, hp_error *error);

/* Adds a loop for a ring that GEOS made out of chords, unless it is a sliver beside a face of the
 * `largest` area. */
hp_status faces_trace(Web *web, const GEOSGeometry *ring, double largest, hp_error *error);

hp_status nest_loops(Web *web, hp_error *error);

/* Lists the runs, and fails if an open outline has left its holes looking like parts. */
hp_status gaps_find(Web *web, hp_error *error);

/* A sentence on an open outline, with the flag that would close it. */
void gap_describe(const Finding *gap, const char *consequence, hp_error *sentence);

/* Replaces the runs with what of them, and of the markings, lies on a part, sorted by outline. */
hp_status marks_assign(Web *web, hp_error *error);

/* Draws a loop's true curves, with the material on their left. */
hp_status contour_draw(Web *web, const Loop *loop, Drawing *artwork, hp_error *error);

/* The artwork of a whole document. */
typedef struct Gallery Gallery;

/* Makes one, which the document owns. */
hp_status gallery_new(hp_document *document, Gallery **gallery, hp_error *error);

/* Adds the web's parts to the document, in the order of the file. `curve_tolerance` may be 0. */
hp_status artwork_add_parts(Web *web, double curve_tolerance, Gallery *gallery,
                            hp_document *document, hp_error *error);

#endif
