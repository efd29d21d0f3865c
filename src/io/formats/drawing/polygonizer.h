/* The polygonizer turns loose curves into outlines and holes. Each stage has a file of its own:
 *
 *   roles         which paths are cut, and which are markings
 *   chain         join paths end to end; a closed chain is a loop
 *   corner_loops  lift out the small loops that a cutter makes at corners
 *   noding        which chains must be split where they meet others (GEOS calls that noding)
 *   bridges       for that, close the gaps between open chains and the lines that they end on
 *   enclosures    and find which open chains make an outline among themselves
 *   faces         node those chains with GEOS; each face between them gives a loop
 *   containment   which loop lies in which: outlines, holes, and parts within holes
 *   gaps          what is left over, and whether it was meant to be closed
 *   revision      what the loops show about the roles; if those change, start again from `chain`
 *   doubts        what else the loops might mean
 *   holes         merge holes that run together
 *   markings      which part each remaining line lies on
 *   contour       from a loop back to true curves
 *   artwork       a part's curves and markings, and its polygon
 *   skipped       what no part has taken, for pictures
 *
 * Until `contour` they work on polylines, whose chords remember the curves that they stand for. */
#ifndef HULLPACK_FORMATS_DRAWING_POLYGONIZER_H
#define HULLPACK_FORMATS_DRAWING_POLYGONIZER_H

#include "formats/document.h"
#include "formats/drawing/boxtree.h"
#include "formats/drawing/findings.h"
#include "formats/drawing/flatten.h"
#include "formats/drawing/labels.h"
#include "formats/drawing/planar.h"
#include "formats/drawing/roles.h"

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

typedef LIST_OF(Chord) Chords;

typedef struct CurveChain {
  const Pen *pen;      /* of its first path */
  size_t first, count; /* chords */
  bool closed;
  bool branched; /* it closes at a point where other lines end too */
  bool lends;    /* it is closed, and an open neighbour may have lost a side to it as a duplicate */

  /* Of an open chain. */
  bool free[2];            /* its start, or its finish, rests on nothing */
  size_t rests_on[2];      /* a closed chain that this end rests on, or NONE */
  bool bare;               /* it is straight, and free at both ends, as a centre line is */
  bool encloses;           /* it is part of an outline that is made of open chains alone */
  bool spent;              /* and none of it is left over from that */
  bool independent;        /* and that outline is not just lines across closed shapes */
  bool welcome, unwelcome; /* as a shared cut, to one such outline that it meets */

  bool met;   /* by another chain, or by itself */
  bool noded; /* it is left to GEOS */
} CurveChain;

/* A small loop that a path makes at a corner, so that the cutter need not stop there:
 *
 *            .-.
 *     ------+--'      The chain keeps the corner, and the loop's chords are put aside.
 *           |
 */
typedef struct CornerLoop {
  Vec corner;
  Vec entry, exit; /* the directions in which the chain comes and goes */
  uint32_t entry_curve, exit_curve;
  size_t first, count; /* in corner_chords */
} CornerLoop;

/* A closed run of chords that does not cross itself. */
typedef struct Loop {
  size_t first, count;
  size_t curve; /* the earliest of its curves, which gives it its place in the file */
  Box box;
  double area; /* positive if it runs counter-clockwise */
  size_t parent, first_hole, next_hole;
  size_t first_run; /* its markings are the runs from here on that name it */
  PenWeight weight; /* a hairline, if it or any copy of it is one */
  bool traced;      /* along a face that GEOS made, and not a closed chain as it stands */
  bool hole;
  bool has_island; /* it is a hole with a part in it */
  bool dropped;    /* as a copy of its parent, or because holes were merged */
  bool withdrawn;  /* by a revision */
  PreparedPolygon region;
} Loop;

/* A stretch of one curve, from one t to another. */
typedef struct CurveSpan {
  size_t curve;
  double start, end;
} CurveSpan;

typedef LIST_OF(CurveSpan) CurveSpans;

/* Curves in a row of one path that are no part of a loop. */
typedef struct PathRun {
  const Path *path;
  size_t first, count;
  double start, end; /* the t of its first curve and of its last */
  size_t loop;       /* the outline that it lies in, or NONE */
  bool cut;          /* a slit, rather than a marking */
} PathRun;

typedef LIST_OF(PathRun) PathRuns;

typedef struct DrawingTolerances {
  double join;     /* the widest gap that is closed */
  double polyline; /* between a chord and its curve */
  double weld;     /* between points that are one */
  double far_join; /* the widest gap that is closed where nothing else could be meant */
} DrawingTolerances;

typedef LIST_OF(const Path *) PathList;
typedef LIST_OF(Ring) Rings;

/* One piece of the drawing, on its way to parts. */
typedef struct Polygonizer {
  const Drawing *drawing;
  const hp_read_options *options;
  Assumptions assume;
  bool undivided; /* no line is a shared cut: outlines with a side in common are one */
  DrawingTolerances tolerances;
  Findings *findings;
  Revisions *revisions;
  Planar *planar;
  LabelIndex *labels;
  PathReading *readings; /* for each path of the drawing */
  bool *used; /* for each curve of the drawing: it is in a loop, or duplicates one that is */
  const Path *const *paths; /* the piece's */
  size_t path_count;

  /* What the stages make. */
  PathList cut;
  Chords chords; /* the chains', then the bridges from them, then the faces' */
  Chords corner_chords;
  LIST_OF(CornerLoop) corner_loops;
  LIST_OF(CurveChain) chains;
  LIST_OF(Loop) loops;
  PathRuns runs;
  BoxTree chord_tree, corner_tree, loop_tree;
  Points points; /* scratch */
} Polygonizer;

/* Frees what the stages have made, so that they can run again. */
void polygonizer_clear(Polygonizer *polygonizer);

static inline PathReading *polygonizer_reading(const Polygonizer *polygonizer, const Path *path) {
  return &polygonizer->readings[path - polygonizer->drawing->paths.items];
}

hp_status polygonizer_add_chord(Polygonizer *polygonizer, Chord chord, hp_error *error);

/* Builds the index of the chains' chords, if that is still to do. */
hp_status polygonizer_index_chords(Polygonizer *polygonizer, hp_error *error);

/* The starts of some chords. The ring lasts until the scratch points are used again. */
hp_status polygonizer_ring(Polygonizer *polygonizer, size_t first, size_t count, Ring *ring,
                           hp_error *error);

hp_status polygonizer_add_loop(Polygonizer *polygonizer, size_t first, size_t count, bool traced,
                               hp_error *error);

/* Makes loop->region, if that is still to do. */
hp_status polygonizer_prepare(Polygonizer *polygonizer, Loop *loop, hp_error *error);

static inline bool loop_is_outline(const Loop *loop) { return !loop->hole && !loop->dropped; }

/* From an outline through each of its holes to NULL. */
static inline const Loop *polygonizer_next_ring(const Polygonizer *polygonizer, const Loop *loop) {
  size_t next = loop->hole ? loop->next_hole : loop->first_hole;
  return next == NONE ? NULL : &polygonizer->loops.items[next];
}

/* The path that a curve belongs to. */
const Path *polygonizer_path(const Polygonizer *polygonizer, size_t curve);

static inline const Pen *polygonizer_pen(const Polygonizer *polygonizer, size_t curve) {
  return &polygonizer_path(polygonizer, curve)->pen;
}

/* Whether one loop is only filled, and the other is a hairline: a laser engraves the first and cuts
 * the second. */
static inline bool polygonizer_is_engraving(const Polygonizer *polygonizer, const Loop *inner,
                                            const Loop *outer) {
  return !roles_are_chosen(polygonizer->options) && inner->weight == WEIGHT_FILL &&
         outer->weight == WEIGHT_HAIRLINE;
}

/* Whether another path was dropped as a duplicate of the one that a chord is on. */
static inline bool chord_is_duplicated(const Polygonizer *polygonizer, const Chord *chord) {
  return chord->curve != BRIDGE &&
         polygonizer_reading(polygonizer, polygonizer_path(polygonizer, chord->curve))->duplicated;
}

/* Counts an event at a loop. */
void polygonizer_note(const Polygonizer *polygonizer, Finding *finding, const Loop *loop);

/* The distance from a point to the nearest line that is in a loop, or `reach` if that is less. The
 * chords must have been indexed. */
double polygonizer_clearance(Polygonizer *polygonizer, Vec point, double reach);

/* The chain's start or finish. */
Vec chain_tip(const Polygonizer *polygonizer, const CurveChain *chain, bool finish);

double chain_length(const Polygonizer *polygonizer, const CurveChain *chain);

/* Whether a loop takes about this share of its box: all for a rectangle, pi/4 for a circle. */
bool loop_fills_box(const Loop *loop, double share);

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

/* Looks at the chains that are marked as noded, and sets *any if it has changed one. */
hp_status corner_loops_lift(Polygonizer *polygonizer, bool *any, hp_error *error);

/* Marks the curves of the corner loops as used, where those beside them are. */
void corner_loops_claim(Polygonizer *polygonizer);

/* The corner loop between two chords that follow on, or NULL. Sets *backward if they run against
 * it. */
const CornerLoop *corner_loop_between(Polygonizer *polygonizer, Chord before, Chord after,
                                      bool *backward);

hp_status noding_choose(Polygonizer *polygonizer, hp_error *error);

/* Adds the bridges, and sets `free`, `rests_on` and `bare` of the open chains. */
hp_status bridges_add(Polygonizer *polygonizer, hp_error *error);

/* Sets `encloses`, `spent` and `independent` of the open chains. In an undivided piece, it also
 * keeps those that run across an outline from being noded. */
hp_status enclosures_find(Polygonizer *polygonizer, hp_error *error);

hp_status faces_find(Polygonizer *polygonizer, hp_error *error);

/* An edge of the outer ring of a face, with its ends in order. */
typedef struct FaceEdge {
  Vec from, to;
  int face;
  bool shared; /* with another face, and then it is listed for each */
} FaceEdge;

typedef LIST_OF(FaceEdge) FaceEdges;

/* The faces between the chains that are marked as noded, or only between the open ones and those
 * that lend them a side. The caller frees them. */
hp_status faces_make(Polygonizer *polygonizer, bool open_only, GEOSGeometry **faces,
                     hp_error *error);

/* Lists the edges of the faces that are at least so wide. */
hp_status faces_list_edges(Polygonizer *polygonizer, const GEOSGeometry *faces, double least_width,
                           FaceEdges *edges, hp_error *error);

/* Adds a loop for a ring that GEOS made out of chords, unless it is a sliver beside a face of the
 * `largest` area. */
hp_status faces_trace(Polygonizer *polygonizer, const GEOSGeometry *ring, double largest,
                      hp_error *error);

/* Sorts the loops, largest first, and gives each its parent. Those that only overlap another are
 * counted in `overlapping`. */
hp_status containment_find(Polygonizer *polygonizer, Finding *overlapping, hp_error *error);

/* Lists the runs, and finds the open outlines among them. The paths of those whose gaps can only be
 * slips become far-reaching. */
hp_status gaps_find(Polygonizer *polygonizer, hp_error *error);

/* Each of these looks at the loops, and sets *revised if it has changed how a path is read. */
typedef hp_status Revision(Polygonizer *polygonizer, bool *revised, hp_error *error);
Revision revise_gaps, revise_border, revise_provisional, revise_engravings, revise_strokes,
    revise_bends, revise_seams;

/* Finds the loops that may be a sheet's border or seam lines. Call it before holes are merged. */
void doubts_find_ambiguous(Polygonizer *polygonizer);

/* Finds the parts in holes, and the holes that may be engravings. */
void doubts_find_nested(Polygonizer *polygonizer);

hp_status holes_merge(Polygonizer *polygonizer, hp_error *error);

/* Replaces the runs with what of them, and of the markings, lies on a part, sorted by outline. */
hp_status markings_assign(Polygonizer *polygonizer, hp_error *error);

/* What a contour is drawn for. They differ only in their corner loops. */
typedef enum ContourKind {
  CONTOUR_CUT,  /* as it was drawn */
  CONTOUR_COVER /* the edge of the material, and of all that the cut strays over outside it */
} ContourKind;

/* Draws a loop's true curves, with the material on their left. */
hp_status contour_draw(Polygonizer *polygonizer, const Loop *loop, ContourKind kind,
                       Drawing *artwork, hp_error *error);

/* Draws what of the piece is neither in a loop nor in a run. It leaves `used` meaningless. */
hp_status skipped_draw(Polygonizer *polygonizer, Drawing *skipped, hp_error *error);

/* The artwork of a whole document. */
typedef struct ArtworkStore ArtworkStore;

/* Makes one, which the document owns. */
hp_status artwork_store_new(hp_document *document, ArtworkStore **store, hp_error *error);

/* Adds the polygonizer's parts to the document, in the order of the file. `curve_tolerance` may be
 * 0. */
hp_status artwork_add_parts(Polygonizer *polygonizer, double curve_tolerance, ArtworkStore *store,
                            hp_document *document, hp_error *error);

#endif
