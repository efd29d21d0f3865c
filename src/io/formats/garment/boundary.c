/* The boundary may be drawn as many loose lines, so it is found by assembling its layer alone. */
#include "formats/garment/boundary.h"

#include "formats/drawing/assemble.h"
#include "formats/drawing/boxtree.h"
#include "formats/drawing/copy.h"
#include "formats/garment/layers.h"
#include "formats/limits.h"
#include "geometry/segment.h"
#include "text/ascii.h"

typedef struct PieceBoundary {
  Drawing *piece;
  hp_read_options options; /* for the trials */
  hp_units units;
  hp_document *found;        /* which owns the next */
  const hp_part_info *shape; /* the largest part on the boundary's layer */
  BoxTree edges;
  double tolerance; /* a point this near to the boundary is on it */
  BoundaryReport *report;
} PieceBoundary;

static bool is_boundary_layer(const Path *path) {
  return ascii_equal(path->pen.layer, GARMENT_BOUNDARY);
}

static bool user_chooses(const PieceBoundary *boundary) {
  return boundary->options.layers || boundary->options.colours;
}

/* Assembles the cut lines, or only those on the boundary's layer, in a document of their own. Lines
 * that make no part leave it empty: the true assembly will say why. */
static hp_status try_assembling(const PieceBoundary *boundary, bool all, hp_document **document,
                                hp_error *error) {
  *document = document_new("", boundary->units);
  if (!*document)
    return FAIL_MEMORY(error);
  const Drawing *piece = boundary->piece;
  Drawing lines = {0};
  hp_status status = HP_OK;
  for (size_t i = 0; status == HP_OK && i < piece->paths.count; i++) {
    const Path *path = &piece->paths.items[i];
    Pen pen = path->pen;
    pen.data = NULL;
    if (user_chooses(boundary) || (path->pen.role == ROLE_CUT && (all || is_boundary_layer(path))))
      status = drawing_copy_path(&lines, piece, path, &pen, affine_identity(), error);
  }
  hp_read_options options = boundary->options;
  options.assume = all ? NULL : "seams"; /* so that no inner line can cut into the outline */
  if (status == HP_OK)
    status = drawing_assemble(&lines, &options, *document, error);
  drawing_free(&lines);
  return status == HP_ERROR_GEOMETRY || status == HP_ERROR_INPUT ? HP_OK : status;
}

static hp_status find_boundary(PieceBoundary *boundary, hp_error *error) {
  TRY(try_assembling(boundary, false, &boundary->found, error));
  for (size_t i = 0; i < hp_document_item_count(boundary->found); i++) {
    const hp_part_info *shape = hp_part_describe(hp_document_item(boundary->found, i)->part);
    if (!boundary->shape || shape->outer_area > boundary->shape->outer_area)
      boundary->shape = shape;
  }
  if (!boundary->shape)
    return HP_OK;
  Ring ring = boundary->shape->outline;
  boundary->tolerance = TOLERANCE_ON_PIECE_LINE * box_diagonal(ring_box(ring));
  for (size_t i = 0; i < ring.count; i++)
    TRY(boxtree_add(&boundary->edges, box_between(ring.points[i], ring.points[ring_next(ring, i)]),
                    i, error));
  return boxtree_build(&boundary->edges, error);
}

/* ---- Inside and outside ---- */

/* How far a point lies inside the boundary; it is negative outside. `inward` is square to the
 * nearest edge, or halves the nearest corner, which also tells the side beyond a corner. */
static double depth_of(PieceBoundary *boundary, Vec point, Vec *inward) {
  Ring ring = boundary->shape->outline;
  size_t edge = 0;
  BoxSearch search;
  boxtree_search(&search, &boundary->edges, box_between(point, point), INFINITY);
  for (size_t i; boxtree_next(&search, &i);) {
    double distance = vec_distance(
        point, segment_nearest(ring.points[i], ring.points[ring_next(ring, i)], point));
    if (distance < search.reach) {
      search.reach = distance;
      edge = i;
    }
  }
  Vec from = ring.points[edge];
  Vec to = ring.points[ring_next(ring, edge)];
  double along = segment_project(from, to, point);
  *inward = vec_neg(ring_normal(ring, edge));
  if (along == 0 || along == 1) {
    size_t neighbour = along == 0 ? ring_previous(ring, edge) : ring_next(ring, edge);
    *inward = vec_unit(vec_sub(*inward, ring_normal(ring, neighbour)));
  }
  Vec away = vec_sub(point, vec_lerp(from, to, along));
  return copysign(vec_length(away), vec_dot(away, *inward));
}

static double depth_at(PieceBoundary *boundary, Vec point) {
  return depth_of(boundary, point, &(Vec){0, 0});
}

/* ---- One block is one piece ---- */

/* What may be cut: the boundary itself, a cut-out that is clear of it, and a slit from it. */
static bool keeps_piece_whole(PieceBoundary *boundary, const Path *path) {
  size_t on = 0;
  size_t inside = 0;
  size_t outside = 0;
  Vec ends[2];
  for (size_t i = 0; i < path->count; i++) {
    Curve curve = drawing_curve(boundary->piece, path->first + i);
    double depth = depth_at(boundary, curve_point(&curve, 0.5));
    on += fabs(depth) <= boundary->tolerance;
    inside += depth > boundary->tolerance && depth_at(boundary, curve.to) > boundary->tolerance;
    outside += depth < -boundary->tolerance;
    ends[0] = i == 0 ? curve.from : ends[0];
    ends[1] = curve.to;
  }
  bool closed = vec_distance(ends[0], ends[1]) <= boundary->tolerance;
  if (on > 0 && is_boundary_layer(path))
    return !closed || on == path->count;
  if (closed)
    return inside == path->count;
  return on + outside == 0 &&
         greater(depth_at(boundary, ends[0]), depth_at(boundary, ends[1])) > boundary->tolerance;
}

static hp_status check_whole(const PieceBoundary *boundary, bool *whole, hp_error *error) {
  hp_document *trial;
  hp_status status = try_assembling(boundary, true, &trial, error);
  *whole = hp_document_item_count(trial) == 1 &&
           fabs(hp_part_describe(hp_document_item(trial, 0)->part)->outer_area -
                boundary->shape->outer_area) <= boundary->tolerance * boundary->tolerance;
  hp_document_free(trial);
  return status;
}

/* If the lines that seem harmless still divide the piece, as one cut-out within another does, only
 * the boundary's layer is cut. */
static hp_status keep_whole(PieceBoundary *boundary, hp_error *error) {
  Path *paths = boundary->piece->paths.items;
  size_t count = boundary->piece->paths.count;
  bool doubtful = false;
  for (Path *path = paths; path < paths + count; path++) {
    if (path->pen.role != ROLE_CUT || path->count == 0)
      continue;
    if (!keeps_piece_whole(boundary, path)) {
      path->pen.role = ROLE_MARKING;
      boundary->report->uncut = true;
    }
    doubtful = doubtful || !is_boundary_layer(path) || path->pen.role != ROLE_CUT;
  }
  bool whole = true;
  if (doubtful)
    TRY(check_whole(boundary, &whole, error));
  for (Path *path = paths; !whole && path < paths + count; path++)
    path->pen.role = is_boundary_layer(path) ? ROLE_CUT : ROLE_MARKING;
  boundary->report->uncut = boundary->report->uncut || !whole;
  boundary->report->divided = hp_document_item_count(boundary->found) > 1 && !(doubtful && whole);
  return HP_OK;
}

/* ---- Notches ---- */

/* A line from the boundary keeps its slant, if it or its opposite leads into the piece. */
static Vec aim_line(PieceBoundary *boundary, Vec base, Vec cut, Vec inward) {
  double least = NOTCH_LEAST_SLOPE * vec_length(cut);
  double start = depth_at(boundary, base);
  if (depth_at(boundary, vec_add(base, cut)) - start > least)
    return cut;
  boundary->report->turned = true;
  if (depth_at(boundary, vec_sub(base, cut)) - start > least)
    return vec_neg(cut);
  return vec_scale(inward, vec_length(cut));
}

/* Says whether the curve is a notch that must be drawn anew. One without a direction comes as a
 * circle, whose radius is its depth. */
static bool aim_notch(PieceBoundary *boundary, const Path *path, Curve *notch) {
  Vec inward;
  if (notch->kind == CURVE_ARC && ascii_equal(path->pen.entity, "POINT")) {
    Vec base = notch->arc.centre;
    depth_of(boundary, base, &inward);
    *notch = curve_line(base, vec_add(base, vec_scale(inward, vec_length(notch->arc.u))));
    return true;
  }
  if (notch->kind != CURVE_LINE)
    return false;
  Vec base = notch->from;
  Vec tip = notch->to;
  if (fabs(depth_at(boundary, base)) > boundary->tolerance &&
      fabs(depth_at(boundary, tip)) < fabs(depth_at(boundary, base))) {
    base = notch->to;
    tip = notch->from;
  }
  if (fabs(depth_of(boundary, base, &inward)) > boundary->tolerance)
    return false;
  Vec cut = aim_line(boundary, base, vec_sub(tip, base), inward);
  *notch = curve_line(base, vec_add(base, cut));
  return !vec_equal(cut, vec_sub(tip, base));
}

static hp_status aim_notches(PieceBoundary *boundary, hp_error *error) {
  Drawing *piece = boundary->piece;
  for (size_t i = 0, count = piece->paths.count; i < count; i++) {
    Path *path = &piece->paths.items[i];
    if (path->count != 1 || !ascii_among(path->pen.layer, GARMENT_NOTCHES))
      continue;
    Curve notch = drawing_curve(piece, path->first);
    if (!aim_notch(boundary, path, &notch))
      continue;
    /* The line takes the curve's place. */
    path->closed = false;
    piece->curves.items[path->first] = (PackedCurve){notch.from, notch.to, 0, CURVE_LINE, 0};
  }
  return boxtree_check(&boundary->edges, error);
}

hp_status boundary_settle(Drawing *piece, const hp_read_options *options, hp_units units,
                          BoundaryReport *report, hp_error *error) {
  PieceBoundary boundary = {
      .piece = piece, .options = HP_READ_OPTIONS_INIT, .units = units, .report = report};
  boundary.options.join_tolerance = options->join_tolerance;
  boundary.options.layers = options->layers;
  boundary.options.colours = options->colours;
  hp_status status = find_boundary(&boundary, error);
  *report = (BoundaryReport){.closed = boundary.shape != NULL};
  if (status == HP_OK && boundary.shape && !user_chooses(&boundary))
    status = keep_whole(&boundary, error);
  if (status == HP_OK && boundary.shape)
    status = aim_notches(&boundary, error);
  boxtree_free(&boundary.edges);
  hp_document_free(boundary.found);
  return status;
}
