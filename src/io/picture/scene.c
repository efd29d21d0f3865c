#include "picture/scene.h"

#include "picture/label_point.h"

#include <errno.h>

/* In pixels. */
#define MARK_RADIUS 11.0
#define PLAIN_GAP 8.0 /* a gap this wide needs no close-up */
#define CLOSE_UP_GAP 20.0

#define MOST_ZOOM 1000 /* past this, viewers lose the coordinates' precision */

void scene_mark_letter(Out *out, Vec at, size_t index) {
  out_print(out, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%g\" fill=\"%s\"/>\n", at.x, at.y,
            MARK_RADIUS, colours_of_part(index).line);
  svg_text_begin(out, (Vec){at.x, at.y + 4.5}, (Font){13, "#fff", true, ANCHOR_MIDDLE});
  out_bytes(out, &(char){(char)('A' + index % 26)}, 1);
  svg_text_end(out);
}

/* The usual sign for a mirror: a solid triangle and its hollow image. */
void scene_mark_flipped(Out *out, Vec at, const char *colour) {
  out_print(out,
            "<g transform=\"translate(%.1f %.1f)\" stroke=\"%s\"><title>flipped</title>"
            "<circle r=\"%g\" fill=\"#fff\"/><path d=\"M-1.7-5.5v10h-5Z\" fill=\"%s\"/>"
            "<path d=\"M1.7-5.5v10h5Z\" fill=\"none\"/></g>\n",
            at.x, at.y, colour, MARK_RADIUS - 0.5, colour);
}

static void draw_marks(Out *out, const Scene *scene, const View *view, size_t index) {
  const hp_placement *placement = &scene->placements[index];
  LabelPoint label;
  if (!scene->lettered && !placement->mirror)
    return;
  if (!label_point_find(scene->parts[index], &label)) {
    out_fail(out, ENOMEM);
    return;
  }
  Pose pose = placement_pose(placement);
  Vec at = view_point(view, pose_apply(&pose, label.centre));
  Vec apart = {scene->lettered && placement->mirror ? MARK_RADIUS + 1 : 0, 0};
  if (scene->lettered)
    scene_mark_letter(out, vec_sub(at, apart), index);
  if (placement->mirror)
    scene_mark_flipped(out, vec_add(at, apart), colours_of_part(index).line);
}

/* A round stroke as wide as the gap reaches half of it from each part, so that the two bands just
 * meet wherever the gap is tight. */
static void draw_gap(Out *out, const Scene *scene, const View *view, size_t index) {
  const hp_part *part = scene->parts[index];
  if (scene->convex)
    svg_ring_begin(out, view, hp_part_describe(part)->hull, &scene->placements[index]);
  else
    svg_part_begin(out, view, part, &scene->placements[index]);
  out_print(out, " fill=\"none\" stroke=\"%s\" stroke-width=\"%.3f\"/>\n", COLOUR_GAP,
            scene->gap * view->scale);
}

static void draw_part(Out *out, const Scene *scene, const View *view, size_t index) {
  const hp_part_info *info = hp_part_describe(scene->parts[index]);
  Colours colours = colours_of_part(index);
  if (scene->convex && !info->convex) {
    svg_ring_begin(out, view, info->hull, &scene->placements[index]);
    out_print(out, " fill=\"#fff\"/>\n");
    svg_ring_begin(out, view, info->hull, &scene->placements[index]);
    out_print(out,
              " fill=\"%s\" fill-opacity=\".3\" stroke=\"%s\" stroke-width=\".8\" "
              "stroke-dasharray=\"4 3\"/>\n",
              colours.fill, colours.line);
  }
  svg_part(out, view, scene->parts[index], &scene->placements[index], colours);
}

static void draw_shapes(Out *out, const Scene *scene, const View *view) {
  for (size_t i = 0; i < scene->count && scene->gap > 0; i++)
    draw_gap(out, scene, view, i);
  for (size_t i = 0; i < scene->count; i++)
    draw_part(out, scene, view, i);
}

View scene_draw(Out *out, const Scene *scene, Box frame) {
  Ring hull;
  if (hp_hull_create(scene->parts, scene->placements, scene->count, &hull, NULL) != HP_OK) {
    out_fail(out, ENOMEM);
    return view_fit(frame, frame);
  }
  Box box = ring_box(hull);
  Vec band = {scene->gap / 2, scene->gap / 2};
  View view = view_fit((Box){vec_sub(box.low, band), vec_add(box.high, band)}, frame);

  svg_ring_begin(out, &view, hull, NULL);
  out_text(out, " " FILL_WASTE "/>\n");
  draw_shapes(out, scene, &view);
  svg_ring_begin(out, &view, hull, NULL);
  out_print(out, " fill=\"none\" stroke=\"%s\" stroke-width=\"%g\"/>\n", COLOUR_INK,
            scene->lettered ? 1.6 : 1.1);
  for (size_t i = 0; i < scene->count; i++)
    draw_marks(out, scene, &view, i);
  hp_hull_free(hull);
  return view;
}

static void draw_dimension(Out *out, const View *view, const Vec ends[2]) {
  Vec from = view_point(view, ends[0]);
  Vec to = view_point(view, ends[1]);
  svg_line(out, from, to, COLOUR_DIMENSION, 1.4);
  for (size_t i = 0; i < 2; i++)
    out_print(out, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"2.2\" fill=\"%s\"/>\n", (i ? to : from).x,
              (i ? to : from).y, COLOUR_DIMENSION);
}

void scene_point_out_gap(Out *out, const Scene *scene, const View *view, Box inset) {
  Vec ends[2];
  double width = scene->gap * view->scale;
  if (width < CLOSE_UP_GAP / MOST_ZOOM ||
      !tight_gap_find(scene->parts, scene->placements, scene->gap, scene->convex, ends))
    return;
  if (width >= PLAIN_GAP) {
    draw_dimension(out, view, ends);
    return;
  }
  Vec size = vec_sub(inset.high, inset.low);
  View close = {vec_lerp(ends[0], ends[1], 0.5), vec_scale(size, 0.5), CLOSE_UP_GAP / scene->gap};
  Vec at = view_point(view, close.centre);
  Colours frame = {"none", COLOUR_DIMENSION};
  svg_rectangle(out, (Box){{at.x - 9, at.y - 9}, {at.x + 9, at.y + 9}}, 0, frame);

  svg_rectangle(out, inset, 0, (Colours){"#fff", "none"});
  svg_window_begin(out, inset);
  draw_shapes(out, scene, &close);
  draw_dimension(out, &close, ends);
  svg_end(out);
  svg_rectangle(out, inset, 0, frame);
}
