#include "picture/pattern_view.h"

#include "formats/drawing/boxtree.h"
#include "picture/axes.h"
#include "picture/copies.h"
#include "picture/dimension.h"
#include "picture/label_point.h"

#include <errno.h>

#define MOST_CELLS 3000.0 /* in a window; a pattern of slivers is shown closer up */

/* In pixels. */
#define STANDOFF 16.0 /* of a dimension from what it measures */
#define ANGLE_RADIUS 44.0

/* ---- The window ---- */

static Box cell_box(const hp_pattern *pattern, const hp_part *part) {
  return pattern_box(pattern, part, (CellBlock){0});
}

double pattern_scale(const hp_pattern *pattern, const hp_part *part, Vec frame) {
  Box cell = cell_box(pattern, part);
  const Vec *vectors = pattern->vectors;
  if (pattern_is_on_coil(pattern)) {
    double length = cell.high.x - cell.low.x + 2.5 * vectors[0].x;
    return lesser(frame.y / pattern->width, frame.x / length);
  }
  Box block = pattern_box(pattern, part, (CellBlock){.last = {1, 1}});
  Vec size = vec_scale(vec_sub(block.high, block.low), 1.15);
  double fullest = sqrt(frame.x * frame.y / (MOST_CELLS * vec_cross(vectors[0], vectors[1])));
  return greater(lesser(frame.x / size.x, frame.y / size.y), fullest);
}

/* The cells whose boxes can meet the window. A step along one vector is measured square to the
 * other, which on a coil is taken to lie across it. */
static CellBlock cells_within(const hp_pattern *pattern, Box cell, Box window) {
  bool coil = pattern_is_on_coil(pattern);
  Vec vectors[] = {pattern->vectors[0], coil ? (Vec){0, 1} : pattern->vectors[1]};
  Box shifts = {vec_sub(window.low, cell.high), vec_sub(window.high, cell.low)};
  Vec middle = vec_lerp(shifts.low, shifts.high, 0.5);
  Vec half = vec_sub(shifts.high, middle);
  CellBlock cells = {0};
  double most = MOST_CELLS;
  for (int k = coil ? 0 : 1; k >= 0; k--) {
    Vec other = vectors[1 - k];
    Vec normal = vec_scale(vec_left(other), 1 / vec_cross(other, vectors[k]));
    double centre = clamp(vec_dot(middle, normal), -1e6, 1e6);
    double reach = lesser(fabs(half.x * normal.x) + fabs(half.y * normal.y), most);
    cells.first[k] = (int)floor(centre - reach);
    cells.last[k] = (int)ceil(centre + reach);
    most = 4 * MOST_CELLS / (reach + 1);
  }
  return cells;
}

View pattern_draw(Out *out, const hp_pattern *pattern, const hp_item *item, Box frame,
                  double scale) {
  bool coil = pattern_is_on_coil(pattern);
  Vec size = vec_sub(frame.high, frame.low);
  size.y = coil ? pattern->width * scale : size.y;
  Box block = pattern_box(pattern, item->part, (CellBlock){.last = {1, !coil}});
  View view = {vec_lerp(block.low, block.high, 0.5), vec_scale(size, 0.5), scale};
  view.centre.y = coil ? pattern->width / 2 : view.centre.y;
  Vec half = vec_scale(size, 0.5 / scale);
  Box window = {vec_sub(view.centre, half), vec_add(view.centre, half)};

  PatternCopies copies = {0};
  if (!pattern_unfold(pattern, cells_within(pattern, cell_box(pattern, item->part), window),
                      &copies))
    out_fail(out, ENOMEM);
  const hp_item *items[] = {item, item}; /* so that the two of a cell differ in colour */
  CopyPainter painter = painter_make(items, COUNT_OF(items), scale, copies.count);
  painter.named = false;
  svg_window_begin(out, (Box){frame.low, vec_add(frame.low, size)});
  out_print(out, "<rect width=\"%.1f\" height=\"%.1f\" %s/>\n", size.x, size.y, FILL_WASTE);
  painter_draw(out, &painter, &view, copies.items, copies.count);
  svg_end(out);
  painter_free(&painter);
  free(copies.items);

  for (int edge = 0; coil && edge < 2; edge++) {
    Vec start = vec_add(frame.low, (Vec){0, edge * size.y});
    svg_line(out, start, vec_add(start, (Vec){size.x, 0}), COLOUR_INK, 1.4);
  }
  view.page_centre = vec_add(view.page_centre, frame.low);
  return view;
}

/* ---- Dimensions. Points are on the page. ---- */

/* From the direction of x to where the part's own x axis has been turned. */
static void draw_turn(Out *out, Vec at, const hp_placement *placement) {
  double degrees = remainder(placement->angle, 360);
  Vec turn = vec_mirror(turn_from_degrees(degrees));
  Vec end = vec_add(at, vec_scale(turn, ANGLE_RADIUS));
  svg_line(out, at, vec_add(at, (Vec){1.3 * ANGLE_RADIUS, 0}), COLOUR_DIMENSION, 0.8);
  svg_line(out, at, vec_add(at, vec_scale(turn, 1.3 * ANGLE_RADIUS)), COLOUR_DIMENSION, 1.4);
  out_print(out, "<path d=\"M%.1f %.1fA%g %g 0 0 %d %.1f %.1f\" fill=\"none\" stroke=\"%s\"/>\n",
            at.x + ANGLE_RADIUS, at.y, ANGLE_RADIUS, ANGLE_RADIUS, degrees < 0, end.x, end.y,
            COLOUR_DIMENSION);
  Vec between = vec_mirror(turn_from_degrees(degrees / 2));
  dimension_text_begin(
      out, vec_add(at, (Vec){between.x * (ANGLE_RADIUS + 48), between.y * (ANGLE_RADIUS + 18)}), 7);
  out_print(out, "%.2f°", degrees);
  svg_text_end(out);
}

static Vec on_page(const View *view, Vec step) { return vec_scale(vec_mirror(step), view->scale); }

static void dimension_coil(Out *out, const hp_pattern *pattern, hp_units units, const View *view,
                           Vec anchor, Box frame) {
  Vec next = vec_add(anchor, on_page(view, pattern->vectors[0]));
  double top = frame.low.y - STANDOFF;
  svg_line(out, anchor, (Vec){anchor.x, top - 5}, COLOUR_DIMENSION, 0.8);
  svg_line(out, next, (Vec){next.x, top - 5}, COLOUR_DIMENSION, 0.8);
  dimension_length(out, (Vec){anchor.x, top}, (Vec){next.x, top}, "pitch ", pattern->vectors[0].x,
                   units);
  double left = frame.low.x - STANDOFF;
  dimension_length(out, (Vec){left, frame.low.y + pattern->width * view->scale},
                   (Vec){left, frame.low.y}, "width ", pattern->width, units);
  chart_dot(out, next, 3, COLOUR_DIMENSION);
}

static void dimension_cell(Out *out, const hp_pattern *pattern, hp_units units, const View *view,
                           Vec anchor) {
  Vec steps[] = {on_page(view, pattern->vectors[0]), on_page(view, pattern->vectors[1])};
  Vec far = vec_add(anchor, vec_add(steps[0], steps[1]));
  for (size_t k = 0; k < 2; k++) {
    svg_line(out, anchor, vec_add(anchor, steps[k]), COLOUR_DIMENSION, 0.8);
    dimension_length(out, vec_add(anchor, steps[1 - k]), far, "", vec_length(pattern->vectors[k]),
                     units);
  }
}

void pattern_dimension(Out *out, const hp_pattern *pattern, const hp_item *item, const View *view,
                       Box frame) {
  LabelPoint label;
  if (!label_point_find(item->part, &label)) {
    out_fail(out, ENOMEM);
    return;
  }
  Pose pose = placement_pose(&pattern->placements[0]);
  Vec anchor = view_point(view, pose_apply(&pose, label.centre));
  /* The angle goes on the copy before, where no other dimension is in its way. */
  Vec before = vec_sub(anchor, on_page(view, pattern->vectors[0]));
  if (pattern_is_on_coil(pattern))
    dimension_coil(out, pattern, item->units, view, anchor, frame);
  else
    dimension_cell(out, pattern, item->units, view, anchor);
  chart_dot(out, anchor, 3, COLOUR_DIMENSION);
  draw_turn(out, box_holds(frame, (Box){before, before}, 0) ? before : anchor,
            &pattern->placements[0]);
}
