/* The polygonizer turns loose curves into outlines and holes. Each stage has a file of its own:
 *
 *   roles        which paths are cut, and which are markings
 *   chain        join paths end to end; a closed chain is a loop
 *   noding       which chains must be split where they meet others (GEOS calls that noding)
 *   faces        node those with GEOS; each face between them gives a loop
 *   containment  which loop lies in which: outlines, holes, and parts within holes
 *   gaps         what is left over, and whether it was meant to be closed
 *   markings     which part each remaining line lies on
 *   contour      from a loop back to true curves
 *   artwork      a part's curves and markings, and its polygon
 *
 * Until `contour` they work on polylines, whose chords remember the curves that they stand for. */
#ifndef HULLPACK_FORMATS_DRAWING_POLYGONIZER_H
#define HULLPACK_FORMATS_DRAWING_POLYGONIZER_H

#include "formats/document.h"
#include "formats/drawing/boxtree.h"
#include "formats/drawing/flatten.h"
#include "formats/drawing/labels.h"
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

typedef struct CurveChain {
  const Pen *pen;      /* of its first path */
  size_t first, count; /* chords */
  bool closed;
  bool loose; /* one of its ends rests on nothing */
  bool met;   /* by another chain, or by itself */
  bool noded; /* it is left to GEOS */
} CurveChain;

/* A closed run of chords that does not cross itself. */
typedef struct Loop {
  size_t first, count;
  size_t curve; /* the earliest of its curves, which gives it its place in the file */
  Box box;
  double area; /* positive if it runs counter-clockwise */
  size_t parent, first_hole, next_hole;
  size_t first_run; /* its markings are the runs from here on that name it */
  bool hole, dropped;
  PreparedPolygon region;
} Loop;

/* Curves in a row of one path that are no part of a loop. */
typedef struct PathRun {
  const Path *path;
  size_t first, count;
  double start, end; /* the t of its first curve and of its last */
  size_t loop;       /* the outline that it lies in, or NONE */
  bool cut;          /* a slit, rather than a marking */
} PathRun;

typedef LIST_OF(PathRun) PathRuns;

/* What there is to tell the user: how often a thing happened, and one place where. */
typedef struct Finding {
  size_t count;
  Vec place;
  double size;
  const Pen *pen;
  double gap; /* of an open outline, whose size is its area */
} Finding;

typedef struct Findings {
  Finding mended, duplicates, shared, overlapping, merged, islands, unlike, open, kept, trimmed,
      stray;
  Finding border;   /* its size is the number of its holes */
  Finding unclosed; /* outlines that are open, however wide their gaps */
} Findings;

/* Counts an event, and keeps the first of the greatest size. True if that is this one. */
bool finding_add(Finding *finding, Vec place, double size, const Pen *pen);

/* Such as "(10, 20), LINE on layer CUT, line 345". */
typedef struct FindingPlace {
  char text[256];
} FindingPlace;

FindingPlace finding_place(const Finding *finding);

typedef struct DrawingTolerances {
  double join;     /* the widest gap that is closed */
  double polyline; /* between a chord and its curve */
  double weld;     /* between points that are one */
} DrawingTolerances;

typedef LIST_OF(const Path *) PathList;
typedef LIST_OF(Ring) Rings;

/* One piece of the drawing, on its way to parts. */
typedef struct Polygonizer {
  const Drawing *drawing;
  DrawingTolerances tolerances;
  Findings *findings;
  Planar *planar;
  LabelIndex *labels;
  bool *used; /* for each curve of the drawing: it is in a loop, or doubles one that is */

  PathList cut, markings;
  LIST_OF(Chord) chords; /* the chains', then the bridges from their ends, then the faces' */
  LIST_OF(CurveChain) chains;
  LIST_OF(Loop) loops;
  PathRuns runs;
  BoxTree chord_tree, loop_tree;
  Points points; /* scratch */
} Polygonizer;

void polygonizer_free(Polygonizer *polygonizer);

hp_status polygonizer_add_chord(Polygonizer *polygonizer, Chord chord, hp_error *error);

/* Builds the index of the chains' chords, if that is still to do. */
hp_status polygonizer_index_chords(Polygonizer *polygonizer, hp_error *error);

/* The starts of some chords. The ring lasts until the scratch points are used again. */
hp_status polygonizer_ring(Polygonizer *polygonizer, size_t first, size_t count, Ring *ring,
                           hp_error *error);

hp_status polygonizer_add_loop(Polygonizer *polygonizer, size_t first, size_t count,
                               hp_error *error);

/* Makes loop->region, if that is still to do. */
hp_status polygonizer_prepare(Polygonizer *polygonizer, Loop *loop, hp_error *error);

static inline bool loop_is_outline(const Loop *loop) { return !loop->hole && !loop->dropped; }

/* From an outline through each of its holes to NULL. */
static inline const Loop *polygonizer_next_ring(const Polygonizer *polygonizer, const Loop *loop) {
  size_t next = loop->hole ? loop->next_hole : loop->first_hole;
  return next == NONE ? NULL : &polygonizer->loops.items[next];
}

const Pen *polygonizer_pen(const Polygonizer *polygonizer, size_t curve);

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

/* A ring's mean width: that of a strip with the same area and length of edge. */
static inline double ring_width(Ring ring) { return 2 * fabs(ring_area(ring)) / ring_length(ring); }

/* Tidies and orients the rings whose sizes are given, in place, and says whether they make a
 * polygon with holes. `rings` get their points from `points`, in turn. */
hp_status rings_settle(Vec *points, Ring *rings, size_t count, bool *valid, hp_error *error);

/* Puts an outline and its holes in the scratch points, tidied and oriented, and says whether they
 * make a polygon. */
hp_status polygonizer_part_rings(Polygonizer *polygonizer, const Loop *outline, Rings *rings,
                                 bool *valid, hp_error *error);

/* ---- The stages ---- */

hp_status chain_paths(Polygonizer *polygonizer, hp_error *error);
hp_status noding_choose(Polygonizer *polygonizer, hp_error *error);
hp_status faces_find(Polygonizer *polygonizer, hp_error *error);

/* Adds a loop for a ring that GEOS made out of chords, unless it is a sliver beside a face of the
 * `largest` area. */
hp_status faces_trace(Polygonizer *polygonizer, const GEOSGeometry *ring, double largest,
                      hp_error *error);

hp_status containment_find(Polygonizer *polygonizer, hp_error *error);

/* Lists the runs, and fails if an open outline has left its holes looking like parts. */
hp_status gaps_find(Polygonizer *polygonizer, hp_error *error);

/* A sentence on an open outline, with the flag that would close it. */
void gap_describe(const Finding *gap, const char *consequence, hp_error *sentence);

/* Replaces the runs with what of them, and of the markings, lies on a part, sorted by outline. */
hp_status markings_assign(Polygonizer *polygonizer, hp_error *error);

/* Draws a loop's true curves, with the material on their left. */
hp_status contour_draw(Polygonizer *polygonizer, const Loop *loop, Drawing *artwork,
                       hp_error *error);

/* The artwork of a whole document. */
typedef struct ArtworkStore ArtworkStore;

/* Makes one, which the document owns. */
hp_status artwork_store_new(hp_document *document, ArtworkStore **store, hp_error *error);

/* Adds the polygonizer's parts to the document, in the order of the file. `curve_tolerance` may be
 * 0. */
hp_status artwork_add_parts(Polygonizer *polygonizer, double curve_tolerance, ArtworkStore *store,
                            hp_document *document, hp_error *error);

#endif
