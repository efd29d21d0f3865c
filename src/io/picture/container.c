#include "picture/container.h"

#include "output/items.h"
#include "picture/copies.h"
#include "picture/dimension.h"
#include "picture/poster.h"

#include <errno.h>
#include <stdlib.h>

/* In pixels. */
#define DIMENSION_ROOM 64.0 /* on each side of the container */
#define STANDOFF 20.0
#define TALLEST_CONTAINER 680.0

static const struct {
  const char *value, *terms;
  bool is_area;
} WORDS[] = {[HP_OBJECTIVE_HULL] = {"Hull area", "the convex hull of least area", true},
             [HP_OBJECTIVE_PERIMETER] = {"Perimeter", "the convex hull of least perimeter", false},
             [HP_OBJECTIVE_BOX] = {"Box area", "the least box", true},
             [HP_OBJECTIVE_SQUARE] = {"Side of the square", "the least square", false}};

static void draw_value(Out *out, const Contained *contained, int place, const char *label,
                       double value) {
  poster_figure(out, place, label);
  (WORDS[contained->container->objective].is_area ? svg_area : svg_length)(out, value, 6,
                                                                           contained->units);
  svg_text_end(out);
}

static void draw_figures(Out *out, const Contained *contained) {
  const hp_container *container = contained->container;
  draw_value(out, contained, 0, WORDS[container->objective].value, container->value);

  poster_figure(out, 1, "Utilization");
  svg_percent(out, container->parts_area / container->area);
  svg_text_end(out);
  poster_note(out, 1, COLOUR_MUTED);
  out_text(out, "the parts cover ");
  svg_area(out, container->parts_area, 6, contained->units);
  svg_text_end(out);

  poster_figure(out, 2, "Copies");
  out_print(out, "%zu", container->copy_count);
  svg_text_end(out);

  draw_value(out, contained, 3, "Lower bound", container->lower_bound);
  poster_proof(out, 3, container->proof, container->value, container->lower_bound, "pack");
}

static void write_terms(Out *out, const Contained *contained) {
  const hp_container *container = contained->container;
  out_print(out, "Packed into %s", WORDS[container->objective].terms);
  poster_term(out, "gap", contained->options.gap, contained->units);
  bool flipped = false;
  for (size_t i = 0; i < container->copy_count; i++)
    flipped |= container->copies[i].placement.mirror;
  out_text(out, flipped ? " · paler copies are flipped" : "");
  svg_text_end(out);
}

static void draw_container(Out *out, const Contained *contained, CopyPainter *painter,
                           const View *view) {
  const hp_container *container = contained->container;
  svg_ring_begin(out, view, container->ring, NULL);
  out_text(out, " " FILL_WASTE "/>\n");
  painter_draw(out, painter, view, container->copies, container->copy_count);
  svg_ring_begin(out, view, container->ring, NULL);
  out_text(out, " fill=\"none\" stroke=\"" COLOUR_INK "\" stroke-width=\"1.5\"/>\n");

  Box box = ring_box(container->ring);
  Vec low = view_point(view, box.low), high = view_point(view, box.high), span = box_span(box);
  dimension_length(out, (Vec){low.x, high.y - STANDOFF}, (Vec){high.x, high.y - STANDOFF}, "",
                   span.x, contained->units);
  dimension_length(out, (Vec){low.x - STANDOFF, low.y}, (Vec){low.x - STANDOFF, high.y}, "", span.y,
                   contained->units);
}

void contained_write_picture(Out *out, const Contained *contained) {
  const hp_container *container = contained->container;
  uint64_t *counts = calloc(contained->item_count, sizeof *counts);
  if (!counts) {
    out_fail(out, ENOMEM);
    return;
  }
  for (size_t i = 0; i < container->copy_count; i++)
    counts[container->copies[i].part]++;
  Box box = ring_box(container->ring);
  Vec span = box_span(box);
  double scale = lesser((POSTER_ROOM - 2 * DIMENSION_ROOM) / span.x, TALLEST_CONTAINER / span.y);
  double top = POSTER_TOP + 2 * STANDOFF, height = span.y * scale, key_top = top + height + 48;
  View view = {vec_lerp(box.low, box.high, 0.5), {POSTER_WIDTH / 2, top + height / 2}, scale};
  CopyPainter painter =
      painter_make(contained->items, contained->item_count, scale, container->copy_count);

  poster_begin(out, key_top + painter_key_height(&painter, counts) + 24,
               items_title(contained->items, contained->item_count, "Pack"));
  write_terms(out, contained);
  draw_figures(out, contained);
  draw_container(out, contained, &painter, &view);
  svg_line(out, (Vec){POSTER_MARGIN, key_top - 16},
           (Vec){POSTER_MARGIN + POSTER_ROOM, key_top - 16}, COLOUR_RULE, 1);
  painter_draw_key(out, &painter, counts, (Vec){POSTER_MARGIN, key_top}, POSTER_ROOM);
  svg_end(out);
  painter_free(&painter);
  free(counts);
}
