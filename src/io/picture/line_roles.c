#include "picture/line_roles.h"

#include "formats/drawing/artwork.h"
#include "formats/drawing/boxtree.h"
#include "formats/drawing/flatten.h"
#include "formats/limits.h"
#include "output/items.h"
#include "picture/label_point.h"

#include <errno.h>

/* In pixels. */
#define LEGEND_HEIGHT 30.0
#define LEGEND_STEP 104.0
#define PANEL_CAPTION 30.0
#define PANEL_PADDING 14.0
#define LEAST_HEIGHT 80.0
#define MOST_HEIGHT 480.0
#define FLATNESS 0.1
#define LEAST_NAMED 24.0 /* a smaller part has no room for its id */

/* Colour, and also dashes and width, tell the roles apart. */
typedef struct LineStyle {
  const char *name, *colour, *attributes;
} LineStyle;

static const LineStyle CUT_LINE = {"cut", "#1f5a92", "stroke-width=\"1.1\""};
static const LineStyle MARKING_LINE = {"marking", "#9a4a00",
                                       "stroke-width=\"1.3\" stroke-dasharray=\"5 2\""};
static const LineStyle SKIPPED_LINE = {
    "skipped", "#d1264f",
    "stroke-width=\"2\" stroke-dasharray=\"0.1 3.4\" stroke-linecap=\"round\""};

static void end_lines(Out *out, const LineStyle *style) {
  out_print(out, "\" class=\"%s\" fill=\"none\" stroke=\"%s\" %s/>\n", style->name, style->colour,
            style->attributes);
}

static void trace_path(Out *out, const View *view, const Drawing *drawing, const Path *path,
                       Points *points) {
  points->count = 0;
  /* A line that is far out of view is drawn more coarsely, or it could take any number of points.
   */
  Curve curve = drawing_curve(drawing, path->first);
  double tolerance =
      greater(FLATNESS / view->scale, TOLERANCE_CURVE * box_diagonal(curve_box(&curve)));
  if (flatten_along(drawing, path->first, path->count, tolerance, points, NULL) == HP_ERROR_MEMORY)
    out_fail(out, ENOMEM);
  Vec last = {0};
  for (size_t i = 0; i < points->count; i++) {
    Vec point = view_point(view, points->items[i]);
    if (i > 0 && i + 1 < points->count && vec_distance(point, last) < FLATNESS)
      continue;
    out_print(out, "%s%.2f %.2f", i ? " " : "M", point.x, point.y);
    last = point;
  }
}

/* Draws, as one element, those of some paths that have a role. */
static void draw_lines(Out *out, const View *view, const Drawing *drawing, size_t first,
                       size_t count, PathRole role, const LineStyle *style) {
  Points points = {0};
  bool begun = false;
  for (size_t i = first; i < first + count; i++) {
    const Path *path = &drawing->paths.items[i];
    if (path->pen.role != role || !path->count)
      continue;
    out_text(out, begun ? "" : "<path d=\"");
    begun = true;
    trace_path(out, view, drawing, path, &points);
  }
  if (begun)
    end_lines(out, style);
  free(points.items);
}

static void draw_text(Out *out, const View *view, const TextLine *text) {
  static const char *const anchors[] = {
      [TEXT_AT_START] = "start", [TEXT_AT_MIDDLE] = "middle", [TEXT_AT_END] = "end"};
  enum { SIZE = 10 }; /* viewers draw a font of size 1 badly */
  double scale = view->scale / (SIZE * TEXT_CAP_HEIGHT);
  Vec x = vec_scale(text->frame.x, scale);
  Vec y = vec_scale(text->frame.y, scale);
  Vec at = view_point(view, text->frame.shift);
  out_print(out,
            "<text transform=\"matrix(%.4f %.4f %.4f %.4f %.2f %.2f)\" font-size=\"%d\" "
            "text-anchor=\"%s\" fill=\"%s\">",
            x.x, -x.y, -y.x, y.y, at.x, at.y, SIZE, anchors[text->anchor], MARKING_LINE.colour);
  out_xml(out, text->string);
  out_text(out, "</text>\n");
}

void line_roles_draw_part(Out *out, const View *view, const hp_item *item) {
  svg_part(out, view, item->part, NULL, colours_of_part(0));
  const hp_artwork *artwork = item->artwork;
  if (!artwork)
    return;
  const Drawing *drawing = artwork->drawing;
  draw_lines(out, view, drawing, artwork->first, artwork->count, ROLE_MARKING, &MARKING_LINE);
  draw_lines(out, view, drawing, artwork->first, artwork->count, ROLE_SLIT, &CUT_LINE);
  for (size_t i = 0; i < artwork->label_count; i++)
    draw_text(out, view, &drawing->labels.items[artwork->first_label + i].text);
}

/* ---- Whole drawings ---- */

/* Items in a row that are from one drawing. */
typedef struct DrawingPanel {
  const hp_item *const *items;
  size_t count;
  const Drawing *skipped;
  Box subject;
  double height; /* 0 if it would show no more than a card does */
} DrawingPanel;

static const Drawing *skipped_of(const hp_item *item) {
  return item->artwork ? item->artwork->skipped : NULL;
}

static Box box_of(const hp_item *item) { return ring_box(hp_part_describe(item->part)->hull); }

/* The parts, and what was skipped near them: a stray line far away would leave them too small. */
static Box subject_of(const DrawingPanel *panel) {
  Box parts = BOX_EMPTY;
  for (size_t i = 0; i < panel->count; i++)
    parts = box_join(parts, box_of(panel->items[i]));
  Box all = parts;
  for (size_t i = 0; i < panel->skipped->curves.count; i++) {
    Curve curve = drawing_curve(panel->skipped, i);
    all = box_join(all, curve_box(&curve));
  }
  Vec reach = {2 * box_diagonal(parts), 2 * box_diagonal(parts)};
  return box_common(all, (Box){vec_sub(parts.low, reach), vec_add(parts.high, reach)});
}

/* The panel that starts with the first of the items. */
static DrawingPanel panel_at(const hp_item *const *items, size_t count, double width) {
  DrawingPanel panel = {.items = items, .count = 1, .skipped = skipped_of(items[0])};
  while (panel.count < count && skipped_of(items[panel.count]) == panel.skipped)
    panel.count++;
  if (!panel.skipped || (panel.count == 1 && !panel.skipped->curves.count))
    return panel;
  panel.subject = subject_of(&panel);
  Vec size = vec_sub(panel.subject.high, panel.subject.low);
  double height = clamp((width - 2 * PANEL_PADDING) * size.y / size.x, LEAST_HEIGHT, MOST_HEIGHT);
  panel.height = PANEL_CAPTION + ceil(height) + 2 * PANEL_PADDING;
  return panel;
}

static void draw_id(Out *out, const View *view, const hp_item *item) {
  Box box = box_of(item);
  Vec size = vec_scale(vec_sub(box.high, box.low), view->scale);
  if (size.x < LEAST_NAMED || size.y < LEAST_NAMED / 2)
    return;
  LabelPoint label;
  if (!label_point_find(item->part, &label)) {
    out_fail(out, ENOMEM);
    return;
  }
  svg_label(out, vec_add(view_point(view, label.centre), (Vec){0, 4}),
            (Font){12, COLOUR_INK, true, ANCHOR_MIDDLE}, size.x, item->id);
}

static void draw_panel(Out *out, const DrawingPanel *panel, Box box) {
  svg_rectangle(out, box, 8, (Colours){"#fff", COLOUR_RULE});
  Vec size = vec_sub(box.high, box.low);
  svg_label(out, (Vec){box.low.x + PANEL_PADDING, box.low.y + 20},
            (Font){12, COLOUR_MUTED, false, ANCHOR_START}, size.x - 2 * PANEL_PADDING,
            source_name(panel->items[0]));
  /* An inner <svg> clips what is out of view. */
  out_print(out, "<svg x=\"%.0f\" y=\"%.0f\" width=\"%.0f\" height=\"%.0f\">\n", box.low.x,
            box.low.y, size.x, size.y);
  Box frame = {{PANEL_PADDING, PANEL_CAPTION}, {size.x - PANEL_PADDING, size.y - PANEL_PADDING}};
  View view = view_fit(panel->subject, frame);
  for (size_t i = 0; i < panel->count; i++)
    line_roles_draw_part(out, &view, panel->items[i]);
  draw_lines(out, &view, panel->skipped, 0, panel->skipped->paths.count, ROLE_UNKNOWN,
             &SKIPPED_LINE);
  for (size_t i = 0; i < panel->count; i++)
    draw_id(out, &view, panel->items[i]);
  out_text(out, "</svg>\n");
}

static void draw_legend(Out *out, Vec corner) {
  const LineStyle *const styles[] = {&CUT_LINE, &MARKING_LINE, &SKIPPED_LINE};
  for (size_t i = 0; i < COUNT_OF(styles); i++) {
    Vec at = {corner.x + (double)i * LEGEND_STEP, corner.y + 6};
    out_print(out, "<path d=\"M%.0f %.0fh26", at.x, at.y);
    end_lines(out, styles[i]);
    svg_label(out, vec_add(at, (Vec){32, 4}), (Font){13, COLOUR_INK, false, ANCHOR_START},
              LEGEND_STEP, styles[i]->name);
  }
}

double line_roles_lead_height(const hp_item *const *items, size_t count, double width) {
  bool drawn = false;
  for (size_t i = 0; i < count; i++)
    drawn = drawn || items[i]->artwork;
  double height = drawn ? LEGEND_HEIGHT : 0;
  for (size_t i = 0; i < count;) {
    DrawingPanel panel = panel_at(items + i, count - i, width);
    height += panel.height;
    i += panel.count;
  }
  return height;
}

void line_roles_draw_lead(Out *out, Box lead, const hp_item *const *items, size_t count) {
  if (lead.high.y == lead.low.y)
    return;
  draw_legend(out, lead.low);
  double top = lead.low.y + LEGEND_HEIGHT;
  for (size_t i = 0; i < count;) {
    DrawingPanel panel = panel_at(items + i, count - i, lead.high.x - lead.low.x);
    if (panel.skipped && panel.height > 0)
      draw_panel(out, &panel,
                 (Box){{lead.low.x, top}, {lead.high.x, top + panel.height - PANEL_PADDING}});
    top += panel.height;
    i += panel.count;
  }
}
