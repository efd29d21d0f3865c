#include "picture/copies.h"

#include "base/memory.h"
#include "output/items.h"
#include "picture/label_point.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>

enum {
  STEPS = 100, /* in a pixel: paths are written in whole steps, which is short and fast */
  COPIES_PER_PATH = 2000, /* viewers limit both the number of elements and the length of one */
  MOST_NAMED = 5000,
  KEY_COLUMNS = 5,
  MOST_IN_KEY = 60
};

#define KEY_PITCH 21.0
#define LEAST_FONT 7.0
#define LARGEST_FONT 13.0

/* A part with only the vertices that show. */
typedef struct DrawnShape {
  LIST_OF(Vec) points;
  LIST_OF(size_t) ring_ends;
  LabelPoint label;
} DrawnShape;

/* The first two are those of a pair. Neighbours in the list differ in lightness as well as hue. */
static Colours colours_of_kind(size_t index) {
  static const Colours FURTHER[] = {{"#9fd3a8", "#2a6b39"}, {"#ee9f96", "#9c3a2f"},
                                    {"#c3b1e6", "#59409a"}, {"#7fd0cf", "#176a69"},
                                    {"#f3b5d3", "#9b3567"}, {"#cfd77e", "#63691a"},
                                    {"#d7b595", "#7a5028"}, {"#a3adf0", "#37429f"},
                                    {"#f5a873", "#9d4b12"}, {"#aebfca", "#3f5564"}};
  index %= 2 + COUNT_OF(FURTHER);
  return index < 2 ? colours_of_part(index) : FURTHER[index - 2];
}

/* Half way to white. */
static HexColour paler(const char *colour) {
  unsigned long rgb = strtoul(colour + 1, NULL, 16);
  return hex_colour((unsigned)((rgb >> 1 & 0x7F7F7FU) + 0x808080U));
}

CopyPainter painter_make(const hp_item *const *items, size_t item_count, double scale,
                         uint64_t copy_count) {
  return (CopyPainter){.items = items,
                       .item_count = item_count,
                       .shapes = calloc(item_count, sizeof(DrawnShape)),
                       .scale = scale,
                       .finest_detail = clamp(4e-4 * sqrt((double)copy_count), 0.02, 0.4),
                       .several_files = !items_title(items, item_count, NULL),
                       .named = copy_count <= MOST_NAMED};
}

void painter_free(CopyPainter *painter) {
  for (size_t i = 0; painter->shapes && i < painter->item_count; i++) {
    free(painter->shapes[i].points.items);
    free(painter->shapes[i].ring_ends.items);
  }
  free(painter->shapes);
}

/* ---- Shapes as they are drawn ---- */

/* Reumann and Witkam's simplification: from a kept vertex, skip those that go on along its edge's
 * line, within the tolerance. */
static bool add_ring(DrawnShape *shape, Ring ring, double tolerance) {
  for (size_t kept = 0, next; kept < ring.count; kept = next) {
    Vec from = ring.points[kept];
    if (!LIST_PUSH(&shape->points, from))
      return false;
    Vec along = vec_unit(vec_sub(ring.points[ring_next(ring, kept)], from));
    double furthest = 0;
    for (next = kept + 1; next < ring.count; next++) {
      furthest = greater(furthest, vec_dot(vec_sub(ring.points[next], from), along));
      Vec after = vec_unturn(vec_sub(ring.points[ring_next(ring, next)], from), along);
      if (fabs(after.y) > tolerance || after.x < furthest - tolerance)
        break;
    }
  }
  return LIST_PUSH(&shape->ring_ends, shape->points.count);
}

/* NULL when memory runs out. */
static const DrawnShape *drawn_shape_of(CopyPainter *painter, size_t index) {
  DrawnShape *shape = &painter->shapes[index];
  if (shape->ring_ends.count > 0)
    return shape;
  const hp_part *part = painter->items[index]->part;
  const hp_part_info *info = hp_part_describe(part);
  double tolerance = painter->finest_detail / painter->scale;
  Box box = ring_box(info->hull);
  /* However small a part is on the page, it must not vanish. */
  double thickness = info->outer_area / vec_distance(box.low, box.high);
  bool made = add_ring(shape, info->outline, lesser(tolerance, thickness / 4));
  for (size_t i = 0; i < info->hole_count && made; i++)
    if (fabs(ring_area(info->holes[i])) > tolerance * tolerance)
      made = add_ring(shape, info->holes[i], tolerance);
  made = made && (!painter->named || label_point_find(part, &shape->label));
  return made ? shape : NULL;
}

/* ---- Copies ---- */

static void trace_copy(Out *out, const View *view, const DrawnShape *shape,
                       const hp_placement *placement) {
  Pose pose = placement_pose(placement);
  for (size_t r = 0, first = 0; r < shape->ring_ends.count; r++) {
    size_t end = shape->ring_ends.items[r];
    Vec last = {0, 0};
    for (size_t i = first; i < end; i++) {
      Vec at = view_point(view, pose_apply(&pose, shape->points.items[i]));
      at = (Vec){round(clamp(at.x * STEPS, -1e9, 1e9)), round(clamp(at.y * STEPS, -1e9, 1e9))};
      out_print(out, "%s%d %d",
                i == first       ? "M"
                : i == first + 1 ? "l"
                                 : " ",
                (int)(at.x - last.x), (int)(at.y - last.y));
      last = at;
    }
    out_text(out, "z");
    first = end;
  }
}

/* Copies of one part, flipped alike, are one path. They do not overlap, so one fill rule serves. */
static void draw_alike(Out *out, const CopyPainter *painter, const View *view,
                       const DrawnShape *shape, const hp_copy *copies, size_t count) {
  const hp_item *item = painter->items[copies->part];
  Colours colours = colours_of_kind(copies->part);
  double pixels = sqrt(hp_part_describe(item->part)->area) * painter->scale;
  out_text(out, "<path d=\"");
  for (size_t i = 0; i < count; i++)
    trace_copy(out, view, shape, &copies[i].placement);
  out_print(out,
            "\" transform=\"scale(%g)\" fill-rule=\"evenodd\" fill=\"%s\" stroke=\"%s\" "
            "stroke-width=\"%.3g\"><title>",
            1.0 / STEPS, copies->placement.mirror ? paler(colours.fill).text : colours.fill,
            colours.line, STEPS * lesser(pixels / 25, 0.9));
  out_xml(out, item->id);
  out_print(out, "%s</title></path>\n", copies->placement.mirror ? ", flipped" : "");
}

/* Among parts from several files, an id that is only a number says less than its file's name. */
static const char *short_name(const CopyPainter *painter, const hp_item *item, char *room,
                              size_t size) {
  if (!painter->several_files || item->id[strspn(item->id, "0123456789")])
    return item->id;
  const char *file = source_name(item);
  bool first = strcmp(item->id, "0") == 0;
  snprintf(room, size, "%.*s%s%s", (int)strcspn(file, "."), file, first ? "" : "#",
           first ? "" : item->id);
  return room;
}

static void draw_names(Out *out, const CopyPainter *painter, const View *view,
                       const DrawnShape *shape, const hp_copy *copies, size_t count) {
  char room[100];
  const char *name = short_name(painter, painter->items[copies->part], room, sizeof room);
  Font font = {1, colours_of_kind(copies->part).line, false, ANCHOR_MIDDLE};
  /* The corners of the text's box are on the circle round the label point. */
  double diameter = 2 * shape->label.radius * painter->scale;
  font.size = lesser(diameter / hypot(svg_text_width(name, font), 0.8), LARGEST_FONT);
  for (size_t i = 0; i < count && font.size >= LEAST_FONT; i++) {
    Pose pose = placement_pose(&copies[i].placement);
    Vec at = view_point(view, pose_apply(&pose, shape->label.centre));
    svg_label(out, (Vec){at.x, at.y + 0.35 * font.size}, font, INFINITY, name);
  }
}

static bool are_alike(const hp_copy *a, const hp_copy *b) {
  return a->part == b->part && a->placement.mirror == b->placement.mirror;
}

/* No two copies compare equal, so that every qsort gives the same order. */
static int compare_copies(const void *first, const void *second) {
  const hp_copy *a = first;
  const hp_copy *b = second;
  if (a->part != b->part)
    return a->part < b->part ? -1 : 1;
  int order = a->placement.mirror - b->placement.mirror;
  order = order ? order : doubles_compare(&a->placement.translation.x, &b->placement.translation.x);
  order = order ? order : doubles_compare(&a->placement.translation.y, &b->placement.translation.y);
  return order ? order : doubles_compare(&a->placement.angle, &b->placement.angle);
}

static bool draw_sorted(Out *out, CopyPainter *painter, const View *view, const hp_copy *copies,
                        size_t count) {
  for (size_t first = 0, run; first < count; first += run) {
    const hp_copy *alike = &copies[first];
    for (run = 1; first + run < count && run < COPIES_PER_PATH && are_alike(alike, alike + run);)
      run++;
    const DrawnShape *shape = drawn_shape_of(painter, alike->part);
    if (!shape)
      return false;
    draw_alike(out, painter, view, shape, alike, run);
    if (painter->named)
      draw_names(out, painter, view, shape, alike, run);
  }
  return true;
}

void painter_draw(Out *out, CopyPainter *painter, const View *view, const hp_copy *copies,
                  size_t count) {
  hp_copy *sorted = array_new(count, sizeof *sorted);
  if (sorted && count > 0) {
    memcpy(sorted, copies, count * sizeof *sorted);
    qsort(sorted, count, sizeof *sorted, compare_copies);
  }
  if (!sorted || !painter->shapes || !draw_sorted(out, painter, view, sorted, count))
    out_fail(out, ENOMEM);
  free(sorted);
}

/* ---- The key ---- */

static size_t count_used(const CopyPainter *painter, const uint64_t *counts) {
  size_t used = 0;
  for (size_t i = 0; i < painter->item_count; i++)
    used += counts[i] > 0;
  return used;
}

double painter_key_height(const CopyPainter *painter, const uint64_t *counts) {
  return KEY_PITCH * ceil(lesser((double)count_used(painter, counts), MOST_IN_KEY) / KEY_COLUMNS);
}

static void draw_entry(Out *out, const hp_item *item, bool with_source, uint64_t count, Vec at,
                       double width) {
  Font font = {12, COLOUR_INK, false, ANCHOR_START};
  width -= 14 + 7 * (3 + floor(log10((double)count)));
  svg_text_begin(out, at, font);
  if (with_source) {
    double id_width = lesser(svg_text_width(item->id, font) + 1, width / 2);
    svg_words(out, source_name(item), font, width - id_width - 7);
    out_text(out, "#");
    width = id_width;
  }
  svg_words(out, item->id, font, width);
  out_print(out, "<tspan fill=\"%s\" dx=\"4\">× %" PRIu64 "</tspan>", COLOUR_MUTED, count);
  svg_text_end(out);
}

void painter_draw_key(Out *out, const CopyPainter *painter, const uint64_t *counts, Vec corner,
                      double width) {
  size_t used = count_used(painter, counts);
  double column = width / KEY_COLUMNS;
  for (size_t i = 0, shown = 0; i < painter->item_count; i++) {
    if (counts[i] == 0)
      continue;
    size_t row = shown / KEY_COLUMNS;
    Vec at =
        vec_add(corner, (Vec){column * (double)(shown % KEY_COLUMNS), KEY_PITCH * (double)row});
    if (++shown == MOST_IN_KEY && used > shown) {
      svg_text_begin(out, vec_add(at, (Vec){0, 11}), (Font){12, COLOUR_MUTED, false, ANCHOR_START});
      out_print(out, "and %zu more parts", used - shown + 1);
      svg_text_end(out);
      return;
    }
    svg_rectangle(out, (Box){at, vec_add(at, (Vec){13, 13})}, 3, colours_of_kind(i));
    draw_entry(out, painter->items[i], painter->several_files, counts[i],
               vec_add(at, (Vec){19, 11}), column - 19);
  }
}
