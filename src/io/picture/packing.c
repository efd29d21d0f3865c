/* The picture of a packing: the scene on the left, with its legend, and the figures on the right.
 */
#include "picture/packing.h"

#include "geometry/tolerance.h"

#include <string.h>

#define WIDTH 1000.0
#define HEIGHT 620.0
#define MARGIN 36.0
#define PANEL 700.0 /* where the figures' panel begins */
#define TEXT_LEFT (PANEL + 28)
#define TEXT_RIGHT (WIDTH - 28)

#define LEAST_SAVING 1e-6 /* a smaller share of the area is not worth a line */

static const Font LABEL = {13, COLOUR_MUTED, false, ANCHOR_START};
static const Font VALUE = {13, COLOUR_INK, false, ANCHOR_END};

/* ---- The legend ---- */

/* Writes an entry's words, and returns where the next entry goes. */
static Vec finish_entry(Out *out, Vec at, const char *words) {
  Font font = {12, COLOUR_MUTED, false, ANCHOR_START};
  svg_label(out, (Vec){at.x + 24, at.y + 4}, font, INFINITY, words);
  return (Vec){at.x + 44 + 6 * (double)strlen(words), at.y};
}

static Vec draw_swatch(Out *out, Vec at, const char *style, const char *words) {
  out_print(out, "<rect x=\"%.1f\" y=\"%.1f\" width=\"17\" height=\"12\" %s/>\n", at.x, at.y - 6,
            style);
  return finish_entry(out, at, words);
}

static void draw_legend(Out *out, const Scene *scene, Vec at) {
  at = draw_swatch(out, at, "fill=\"none\" stroke=\"" COLOUR_INK "\" stroke-width=\"1.6\"", "hull");
  at = draw_swatch(out, at, FILL_WASTE " stroke=\"" COLOUR_RULE "\"", "waste");
  if (scene->gap > 0)
    at = draw_swatch(out, at, "fill=\"" COLOUR_GAP "\"", "gap");
  if (scene->convex &&
      !(hp_part_describe(scene->parts[0])->convex && hp_part_describe(scene->parts[1])->convex))
    at = draw_swatch(out, at, "fill=\"none\" stroke=\"" COLOUR_MUTED "\" stroke-dasharray=\"3 2\"",
                     "part's hull");
  if (scene->placements[0].mirror || scene->placements[1].mirror) {
    scene_mark_flipped(out, (Vec){at.x + 7, at.y}, COLOUR_MUTED);
    finish_entry(out, at, "flipped");
  }
}

/* ---- The panel. Each function draws from `y` down, and returns where it ended. ---- */

static double draw_area(Out *out, const Packed *packed, double y) {
  const hp_packing *packing = packed->packing;
  svg_label(out, (Vec){TEXT_LEFT, y}, LABEL, INFINITY, "Hull area");
  svg_text_begin(out, (Vec){TEXT_LEFT, y + 34}, (Font){28, COLOUR_INK, true, ANCHOR_START});
  svg_area(out, packing->hull_area, 7, packed->units);
  svg_text_end(out);

  bool proved = packing->proof != HP_PROOF_STOPPED;
  const char *colour = proved ? COLOUR_GOOD : COLOUR_BAD;
  out_print(out,
            "<g transform=\"translate(%g %g)\"><circle r=\"7.5\" fill=\"%s\"/><path d=\"%s\" "
            "fill=\"none\" stroke=\"#fff\" stroke-width=\"1.7\" stroke-linecap=\"round\"/></g>\n",
            TEXT_LEFT + 7.5, y + 55.5, colour,
            proved ? "M-3.2.3l2.2 2.3 4.2-5" : "M0-3.8v4.2m0 3v.3");
  svg_text_begin(out, (Vec){TEXT_LEFT + 22, y + 60}, (Font){13, colour, false, ANCHOR_START});
  if (packing->proof == HP_PROOF_OPTIMAL) {
    out_text(out, "Proved optimal");
  } else {
    out_text(out, proved ? "Proved within " : "Stopped within ");
    svg_percent(out, packing->hull_area / packing->lower_bound - 1);
    out_text(out, " of the best");
  }
  svg_text_end(out);
  return y + 60;
}

static double draw_utilization(Out *out, const Packed *packed, double y) {
  const hp_packing *packing = packed->packing;
  svg_label(out, (Vec){TEXT_LEFT, y}, LABEL, INFINITY, "Utilization");
  svg_text_begin(out, (Vec){TEXT_LEFT, y + 34}, (Font){28, COLOUR_INK, true, ANCHOR_START});
  svg_percent(out, packing->parts_area / packing->hull_area);
  svg_text_end(out);

  Box bar = {{TEXT_LEFT, y + 48}, {TEXT_RIGHT, y + 60}};
  svg_rectangle(out, bar, 0, (Colours){"url(#hullpack-waste)", COLOUR_RULE});
  for (size_t i = 0; i < PACKED_PARTS; i++) {
    bar.high.x = bar.low.x + (TEXT_RIGHT - TEXT_LEFT) *
                                 item_packed_area(packed->items[i], &packed->options) /
                                 packing->hull_area;
    svg_rectangle(out, bar, 0, colours_of_part(i));
    bar.low.x = bar.high.x;
  }
  return y + 60;
}

/* Begins the value of the next row. */
static void begin_row(Out *out, double *y, const char *label) {
  *y += 23;
  svg_label(out, (Vec){TEXT_LEFT, *y}, LABEL, INFINITY, label);
  svg_text_begin(out, (Vec){TEXT_RIGHT, *y}, VALUE);
}

static void draw_area_row(Out *out, double *y, const char *label, double area, hp_units units) {
  begin_row(out, y, label);
  svg_area(out, area, 7, units);
  svg_text_end(out);
}

static double draw_rows(Out *out, const Packed *packed, double y) {
  const hp_packing *packing = packed->packing;
  double waste = packing->hull_area - packing->parts_area;
  double saving = 1 - packing->hull_area / packing->convex_area;
  draw_area_row(out, &y, packed->options.convex ? "Parts' hulls" : "Parts", packing->parts_area,
                packed->units);
  draw_area_row(out, &y, "Waste", waste > TOLERANCE_OPTIMAL * packing->hull_area ? waste : 0,
                packed->units);
  if (packing->proof != HP_PROOF_OPTIMAL)
    draw_area_row(out, &y, "Lower bound", packing->lower_bound, packed->units);
  if (saving > LEAST_SAVING) {
    begin_row(out, &y, "Saved by interlocking");
    svg_percent(out, saving);
    svg_text_end(out);
  }
  if (packed->options.gap > 0) {
    begin_row(out, &y, "Gap");
    svg_length(out, packed->options.gap, 7, packed->units);
    svg_text_end(out);
  }
  return y;
}

static void draw_placement(Out *out, const Packed *packed, size_t index, double y) {
  const hp_item *item = packed->items[index];
  const hp_placement *placement = &packed->packing->placements[index];
  Font small = {12, COLOUR_MUTED, false, ANCHOR_START};
  double left = TEXT_LEFT + 32;
  scene_mark_letter(out, (Vec){TEXT_LEFT + 11, y - 5}, index);
  svg_label(out, (Vec){left, y}, (Font){14, COLOUR_INK, true, ANCHOR_START}, TEXT_RIGHT - left,
            item->id);
  svg_label(out, (Vec){left, y + 18}, small, TEXT_RIGHT - left, source_name(item));
  svg_text_begin(out, (Vec){left, y + 35}, small);
  if (placement->angle == 0)
    out_text(out, placement->mirror ? "flipped" : "not turned");
  else
    out_print(out, "%sturned %.6g°", placement->mirror ? "flipped, " : "", placement->angle);
  svg_text_end(out);
}

/* Returns the room that is left in the middle. */
static Box draw_panel(Out *out, const Packed *packed) {
  svg_rectangle(out, (Box){{PANEL, 0}, {WIDTH, HEIGHT}}, 0, (Colours){COLOUR_PANEL, "none"});
  svg_line(out, (Vec){PANEL, 0}, (Vec){PANEL, HEIGHT}, COLOUR_RULE, 1);
  double y = draw_area(out, packed, 52);
  y = draw_utilization(out, packed, y + 46);
  double room_top = draw_rows(out, packed, y + 14) + 14;
  y = HEIGHT - 168;
  svg_line(out, (Vec){TEXT_LEFT, y}, (Vec){TEXT_RIGHT, y}, COLOUR_RULE, 1);
  for (size_t i = 0; i < PACKED_PARTS; i++)
    draw_placement(out, packed, i, y + 36 + 68 * (double)i);
  return (Box){{TEXT_LEFT, room_top}, {TEXT_RIGHT, y - 16}};
}

Scene packed_scene(const Packed *packed, const hp_placement *placements) {
  return (Scene){.parts = packed->parts,
                 .placements = placements,
                 .count = PACKED_PARTS,
                 .gap = packed->options.gap,
                 .convex = packed->options.convex,
                 .lettered = true};
}

void packed_write_picture(Out *out, const Packed *packed) {
  Scene scene = packed_scene(packed, packed->packing->placements);
  svg_begin(out, WIDTH, HEIGHT, "Two parts in their least convex hull");
  View view = scene_draw(out, &scene, (Box){{MARGIN, MARGIN}, {PANEL - MARGIN, HEIGHT - 76}});
  svg_scale_bar(out, &view, (Vec){MARGIN, HEIGHT - 31}, 120, packed->units);
  draw_legend(out, &scene, (Vec){MARGIN + 224, HEIGHT - 34});
  scene_point_out_gap(out, &scene, &view, draw_panel(out, packed));
  svg_end(out);
}
