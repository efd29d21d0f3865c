/* A mosaic map, flat and as a surface. */
#include "base/memory.h"
#include "explain/formula.h"
#include "explanation/chart.h"
#include "result/state.h"

#include <errno.h>

enum { CROWDED = 400 }; /* cells; a map with more has no labels, dots or creases */

/* The steps in which a range of theta is drawn, and the theta of each. */
static int steps_along(const hp_mosaic *mosaic, double from, double to) {
  return (int)ceil(120 * (to - from) / mosaic->theta_max) + (mosaic->cell_count > CROWDED ? 0 : 5);
}

static double theta_along(double from, double to, int step, int steps) {
  return from + (to - from) * step / steps;
}

static Vec point_along(const hp_curve *curve, int step, int steps) {
  double theta = theta_along(curve->from, curve->to, step, steps);
  return (Vec){theta, curve_t(curve, turn_from_degrees(theta))};
}

/* ---- Flat ---- */

static void trace_strip(Out *out, const Chart *chart, const hp_mosaic *mosaic,
                        const hp_strip *strip) {
  int steps = steps_along(mosaic, strip->from, strip->to);
  for (int i = 0; i <= 2 * steps + 1; i++) {
    bool back = i > steps;
    double theta = theta_along(strip->from, strip->to, back ? 2 * steps + 1 - i : i, steps);
    Vec sides = strip_sides(strip, turn_from_degrees(theta));
    path_add(out, chart_point(chart, (Vec){theta, back ? sides.y : sides.x}), i == 0);
  }
  out_text(out, "Z");
}

static double cell_area(const hp_cell *cell) {
  return formula_area(cell->base, cell->slope, turn_from_degrees(cell->theta), cell->t);
}

static void draw_cells(Out *out, const Chart *chart, const hp_mosaic *mosaic) {
  double low = INFINITY;
  double high = 0;
  for (size_t i = 0; i < mosaic->cell_count; i++) {
    low = lesser(low, cell_area(&mosaic->cells[i]));
    high = greater(high, cell_area(&mosaic->cells[i]));
  }
  for (size_t i = 0; i < mosaic->cell_count; i++) {
    const hp_cell *cell = &mosaic->cells[i];
    out_text(out, "<path d=\"");
    for (size_t k = 0; k < cell->strip_count; k++)
      trace_strip(out, chart, mosaic, &cell->strips[k]);
    path_end_shade(out, high > low ? (cell_area(cell) - low) / (high - low) : 0, 1);
  }
}

static bool cell_holds(const hp_cell *cell, double theta, double t) {
  for (size_t i = 0; i < cell->strip_count; i++) {
    const hp_strip *strip = &cell->strips[i];
    Vec sides = strip_sides(strip, turn_from_degrees(theta));
    if (strip->from < theta && theta < strip->to && sides.x < t && t < sides.y)
      return true;
  }
  return false;
}

/* Whether a box with this half size, in pixels, fits round the cell's middle. */
static bool cell_has_room(const Chart *chart, const hp_cell *cell, Vec half) {
  Vec room = vec_sub(chart->frame.high, chart->frame.low);
  for (int corner = 0; corner < 4; corner++)
    if (!cell_holds(cell,
                    cell->theta + (corner & 1 ? 1 : -1) * half.x / room.x * chart->values.high.x,
                    cell->t + (corner & 2 ? 1 : -1) * half.y / room.y))
      return false;
  return true;
}

static void draw_label(Out *out, const Chart *chart, const hp_cell *cell) {
  hp_quadruple ends = cell->quadruple;
  char text[100];
  double half = 2.1 * snprintf(text, sizeof text, "%zu,%zu · %zu,%zu", ends.p_left, ends.p_right,
                               ends.q_left, ends.q_right);
  bool level = cell_has_room(chart, cell, (Vec){half, 4});
  if (!level && !cell_has_room(chart, cell, (Vec){4, half}))
    return;
  Vec at = chart_point(chart, (Vec){cell->theta, cell->t});
  out_print(out, "<g transform=\"translate(%.1f %.1f) rotate(%d)\">", at.x, at.y, level ? 0 : -90);
  svg_label(out, (Vec){0, 3.5}, (Font){10, COLOUR_INK, false, ANCHOR_MIDDLE}, INFINITY, text);
  out_text(out, "</g>\n");
}

static void draw_legend(Out *out, Vec at) {
  for (unsigned kind = HP_EXTREME_P_LEFT; kind <= HP_EXTREME_Q_RIGHT; kind *= 2, at.x += 46) {
    svg_line(out, at, vec_add(at, (Vec){14, 0}), extreme_colour(kind), 2.5);
    chart_symbol(out, vec_add(at, (Vec){26, 0}), extreme_name(kind), COLOUR_MUTED);
  }
}

void chart_draw_map(Out *out, Box panel, const hp_mosaic *mosaic, const hp_state *answer) {
  Chart chart = chart_begin(out, panel, (Box){{0, 0}, {mosaic->theta_max, 1}}, 0,
                            "θ; each cell is labelled PL,PR · QL,QR", "t");
  double weight = clamp(14 / sqrt((double)mosaic->cell_count), 0.25, 1.6);
  draw_cells(out, &chart, mosaic);
  for (size_t i = 0; i < mosaic->curve_count; i++) {
    const hp_curve *curve = &mosaic->curves[i];
    int steps = steps_along(mosaic, curve->from, curve->to);
    out_text(out, "<path d=\"");
    for (int step = 0; step <= steps; step++)
      path_add(out, chart_point(&chart, point_along(curve, step, steps)), step == 0);
    path_end_line(out, extreme_colour(curve->kind), weight);
  }
  if (mosaic->cell_count <= CROWDED) {
    for (size_t i = 0; i < mosaic->cell_count; i++)
      draw_label(out, &chart, &mosaic->cells[i]);
    for (size_t i = 0; i < mosaic->point_count; i++)
      chart_dot(out, chart_point(&chart, (Vec){mosaic->points[i].theta, mosaic->points[i].t}),
                1.5 * weight, COLOUR_INK);
  }
  if (answer)
    chart_mark_answer(out, chart_point(&chart, (Vec){answer->theta, answer->t}));
  draw_legend(out, (Vec){panel.high.x - 190, panel.low.y - 16});
}

/* ---- As a surface, in a unit box, painted from back to front ---- */

enum { COLUMNS = 56, ROWS = 20 };

#define YAW (-68.0) /* degrees */
#define PITCH 34.0
#define RISE 0.62 /* the height of the box, whose floor is 1 by 1 */

/* A facet, or a stretch of a crease. */
typedef struct SurfacePatch {
  Vec corners[4];
  double away; /* from the eye */
  size_t order;
  double share, light;
  hp_extreme crease; /* or 0 */
} SurfacePatch;

typedef struct Surface {
  const hp_mosaic *mosaic;
  Box panel;
  double areas[COLUMNS + 1][ROWS + 1];
  double low, high;
  LIST_OF(SurfacePatch) patches;
} Surface;

static Vec seen_from_above(Vec floor) {
  return vec_turn(vec_sub(floor, (Vec){0.5, 0.5}), turn_from_degrees(YAW));
}

static Vec project(const Surface *surface, Vec floor, double height) {
  Vec room = vec_sub(surface->panel.high, surface->panel.low);
  Vec seen = seen_from_above(floor);
  double up = vec_dot((Vec){(height - 0.4) * RISE, seen.y}, turn_from_degrees(PITCH));
  return vec_add(vec_lerp(surface->panel.low, surface->panel.high, 0.5),
                 vec_scale((Vec){seen.x + 0.06, -up}, lesser(room.x / 1.7, room.y / 1.35)));
}

static double height_of(const Surface *surface, double area) {
  return surface->high > surface->low ? (area - surface->low) / (surface->high - surface->low) : 0;
}

static Vec floor_of(const Surface *surface, Vec point) {
  return (Vec){point.x / surface->mosaic->theta_max, point.y};
}

static Vec project_point(const Surface *surface, Vec point) {
  return project(surface, floor_of(surface, point),
                 height_of(surface, hp_mosaic_area(surface->mosaic, point.x, point.y)));
}

static void measure(Surface *surface) {
  const hp_mosaic *mosaic = surface->mosaic;
  for (int i = 0; i <= COLUMNS; i++)
    for (int k = 0; k <= ROWS; k++) {
      double area = hp_mosaic_area(mosaic, mosaic->theta_max * i / COLUMNS, (double)k / ROWS);
      surface->areas[i][k] = area;
      surface->low = lesser(surface->low, area);
      surface->high = greater(surface->high, area);
    }
}

static bool add_facet(Surface *surface, int column, int row) {
  SurfacePatch patch = {.order = surface->patches.count};
  double heights[4];
  for (int corner = 0; corner < 4; corner++) {
    int i = column + (corner == 1 || corner == 2);
    int k = row + corner / 2;
    Vec floor = {(double)i / COLUMNS, (double)k / ROWS};
    heights[corner] = height_of(surface, surface->areas[i][k]);
    patch.corners[corner] = project(surface, floor, heights[corner]);
    patch.away += seen_from_above(floor).y / 4;
  }
  double slope = (heights[1] - heights[0]) * COLUMNS + (heights[3] - heights[0]) * ROWS;
  patch.share = (heights[0] + heights[2]) / 2;
  patch.light = 0.935 + 0.04 * atan(slope / 2);
  return LIST_PUSH(&surface->patches, patch);
}

/* A crease is brought forward by a facet or so, to lie on top of those that it crosses. */
static bool add_crease(Surface *surface, const hp_curve *curve) {
  int steps = steps_along(surface->mosaic, curve->from, curve->to);
  for (int step = 0; step < steps; step++) {
    Vec from = point_along(curve, step, steps);
    Vec to = point_along(curve, step + 1, steps);
    SurfacePatch patch = {.corners = {project_point(surface, from), project_point(surface, to)},
                          .away = lesser(seen_from_above(floor_of(surface, from)).y,
                                         seen_from_above(floor_of(surface, to)).y) -
                                  1.0 / ROWS,
                          .order = surface->patches.count,
                          .crease = curve->kind};
    if (!LIST_PUSH(&surface->patches, patch))
      return false;
  }
  return true;
}

static int compare_patches(const void *first, const void *second) {
  const SurfacePatch *a = first;
  const SurfacePatch *b = second;
  if (a->away != b->away)
    return a->away > b->away ? -1 : 1;
  return (a->order > b->order) - (a->order < b->order);
}

static bool build(Surface *surface) {
  const hp_mosaic *mosaic = surface->mosaic;
  measure(surface);
  for (int i = 0; i < COLUMNS * ROWS; i++)
    if (!add_facet(surface, i / ROWS, i % ROWS))
      return false;
  for (size_t i = 0; i < mosaic->curve_count && mosaic->cell_count <= CROWDED; i++)
    if (!add_crease(surface, &mosaic->curves[i]))
      return false;
  qsort(surface->patches.items, surface->patches.count, sizeof(SurfacePatch), compare_patches);
  return true;
}

static void draw_number(Out *out, Vec at, TextAnchor anchor, int digits, double value,
                        const char *unit) {
  svg_text_begin(out, vec_add(at, (Vec){anchor == ANCHOR_END ? -6 : 0, 4}),
                 (Font){11, COLOUR_MUTED, false, anchor});
  svg_length(out, value, digits, (hp_units){0});
  out_text(out, unit);
  svg_text_end(out);
}

static void draw_box(Out *out, const Surface *surface) {
  static const Vec FLOOR[] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
  Font font = {12, COLOUR_MUTED, false, ANCHOR_MIDDLE};
  out_text(out, "<path d=\"");
  for (size_t i = 0; i < COUNT_OF(FLOOR); i++)
    path_add(out, project(surface, FLOOR[i], 0), i == 0);
  out_text(out, "Z\" fill=\"" COLOUR_PANEL "\" stroke=\"" COLOUR_RULE "\"/>\n");
  svg_line(out, project(surface, FLOOR[0], 0), project(surface, FLOOR[0], 1), COLOUR_MUTED, 1);
  draw_number(out, project(surface, FLOOR[0], 0.03), ANCHOR_END, 5, surface->low, "");
  draw_number(out, project(surface, FLOOR[0], 1), ANCHOR_END, 5, surface->high, "");
  draw_number(out, project(surface, (Vec){0.15, -0.1}, 0), ANCHOR_MIDDLE, 3, 0, "°");
  draw_number(out, project(surface, (Vec){0.95, -0.1}, 0), ANCHOR_MIDDLE, 3,
              surface->mosaic->theta_max, "°");
  draw_number(out, project(surface, (Vec){1.08, 0.05}, 0), ANCHOR_MIDDLE, 3, 0, "");
  draw_number(out, project(surface, (Vec){1.08, 0.95}, 0), ANCHOR_MIDDLE, 3, 1, "");
  svg_label(out, project(surface, (Vec){0.52, -0.14}, 0), font, INFINITY, "θ");
  svg_label(out, project(surface, (Vec){1.11, 0.48}, 0), font, INFINITY, "t");
}

static void draw_patch(Out *out, const SurfacePatch *patch) {
  out_text(out, "<path d=\"");
  for (int i = 0; i < (patch->crease ? 2 : 4); i++)
    path_add(out, patch->corners[i], i == 0);
  if (patch->crease)
    path_end_line(out, extreme_colour(patch->crease), 1.3);
  else
    path_end_shade(out, patch->share, patch->light);
}

void chart_draw_surface(Out *out, Box panel, const hp_mosaic *mosaic, const hp_state *answer) {
  Surface surface = {.mosaic = mosaic,
                     .panel = panel,
                     .low = answer ? hp_mosaic_area(mosaic, answer->theta, answer->t) : INFINITY};
  if (build(&surface)) {
    draw_box(out, &surface);
    for (size_t i = 0; i < surface.patches.count; i++)
      draw_patch(out, &surface.patches.items[i]);
    if (answer)
      chart_mark_answer(out, project_point(&surface, (Vec){answer->theta, answer->t}));
  } else {
    out_fail(out, ENOMEM);
  }
  free(surface.patches.items);
}
