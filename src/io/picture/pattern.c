#include "picture/pattern.h"

#include "output/items.h"
#include "picture/axes.h"
#include "picture/pattern_view.h"
#include "picture/poster.h"

/* In pixels. */
#define DIMENSION_ROOM 44.0 /* above a coil and on its left */
#define TALLEST_COIL 330.0
#define PLANE_HEIGHT 520.0
#define TALLEST_RIVAL 190.0
#define CAPTION 42.0 /* above a drawing */
#define GUTTER 24.0
#define CURVE_HEIGHT 330.0

enum { MOST_RIVALS = 3 };

static const char *const UP_COLOURS[] = {"#1f5a92", "#c47a00"};

/* The patterns that are compared, side by side and to one scale. */
typedef struct PatternRow {
  const hp_pattern *patterns[MOST_RIVALS];
  const char *names[MOST_RIVALS];
  size_t count;
  Vec frame;
  double scale;
} PatternRow;

static const char *kind_words(hp_pattern_kind kind) {
  if (kind == HP_PATTERN_ONE_UP)
    return "One up";
  return kind == HP_PATTERN_HALF_TURN ? "Two up, half turned" : "Two up, mirrored";
}

static PatternRow plan_row(const Repeated *repeated) {
  const hp_repetition *repetition = repeated->repetition;
  PatternRow row = {.patterns = {&repetition->boxes},
                    .names = {"Rows of bounding boxes"},
                    .count = 1,
                    .scale = INFINITY};
  const hp_best_pattern *bests[] = {repetition->one_up, repetition->two_up};
  for (size_t i = 0; i < COUNT_OF(bests); i++)
    if (bests[i]) {
      row.patterns[row.count] = &bests[i]->pattern;
      row.names[row.count++] = kind_words(bests[i]->pattern.kind);
    }
  row.frame = (Vec){(POSTER_ROOM + GUTTER) / (double)row.count - GUTTER, TALLEST_RIVAL};
  double widest = 0;
  for (size_t i = 0; i < row.count; i++) {
    row.scale = lesser(pattern_scale(row.patterns[i], repeated->item->part, row.frame), row.scale);
    widest = greater(row.patterns[i]->width, widest);
  }
  row.frame.y = widest > 0 ? widest * row.scale : row.frame.y;
  return row;
}

static void draw_row(Out *out, const Repeated *repeated, const PatternRow *row, double top) {
  for (size_t i = 0; i < row->count; i++) {
    const hp_pattern *pattern = row->patterns[i];
    Vec corner = {POSTER_MARGIN + (double)i * (row->frame.x + GUTTER), top};
    svg_text_begin(out, vec_add(corner, (Vec){0, 14}), POSTER_HEADING_FONT);
    out_print(out, "%s: ", row->names[i]);
    svg_percent(out, pattern->utilization);
    svg_text_end(out);
    svg_text_begin(out, vec_add(corner, (Vec){0, 32}), POSTER_NOTE_FONT);
    svg_area(out, pattern->value, 5, repeated->item->units);
    out_text(out, " each");
    if (pattern_is_on_coil(pattern)) {
      poster_term(out, "pitch", pattern->vectors[0].x, (hp_units){0});
      poster_term(out, "width", pattern->width, (hp_units){0});
    }
    svg_text_end(out);
    corner.y += CAPTION;
    pattern_draw(out, pattern, repeated->item, (Box){corner, vec_add(corner, row->frame)},
                 row->scale);
  }
}

/* ---- Utilization against the angle ---- */

static Vec sample_point(const Chart *chart, const hp_angle_sample *sample, size_t up) {
  return chart_point(chart, (Vec){sample->angle, 100 * sample->utilization[up]});
}

/* The stretches whose samples all have a value, and are all allowed if `allowed`. */
static void draw_stretches(Out *out, const Chart *chart, const hp_repetition *repetition, size_t up,
                           bool allowed) {
  out_print(out, "<path opacity=\"%s\" d=\"", allowed ? "1" : ".3");
  bool joined = false;
  for (size_t i = 0; i < repetition->curve_count; i++) {
    const hp_angle_sample *sample = &repetition->curve[i];
    bool shown = sample->utilization[up] > 0 && (sample->allowed[up] || !allowed);
    if (shown && !joined) /* twice, so that a lone sample is a dot */
      path_add(out, sample_point(chart, sample, up), true);
    if (shown)
      path_add(out, sample_point(chart, sample, up), false);
    joined = shown;
  }
  path_end_line(out, UP_COLOURS[up], allowed ? 2.2 : 1.4);
}

static void draw_best_angle(Out *out, const Chart *chart, const hp_pattern *pattern) {
  const hp_placement *first = &pattern->placements[0];
  double angle = fmod(degrees_wrap(first->mirror ? -first->angle : first->angle), 180);
  chart_dot(out, chart_point(chart, (Vec){angle, 100 * pattern->utilization}), 5,
            UP_COLOURS[pattern->up - 1]);
}

static void draw_curve(Out *out, const Repeated *repeated, double top) {
  const hp_repetition *repetition = repeated->repetition;
  const hp_best_pattern *bests[] = {repetition->one_up, repetition->two_up};
  double low = repetition->boxes.utilization;
  double high = repetition->best.pattern.utilization;
  bool limited = false;
  for (size_t i = 0; i < repetition->curve_count; i++)
    for (size_t up = 0; up < 2; up++)
      if (repetition->curve[i].utilization[up] > 0) {
        low = lesser(repetition->curve[i].utilization[up], low);
        high = greater(repetition->curve[i].utilization[up], high);
        limited = limited || !repetition->curve[i].allowed[up];
      }
  svg_label(out, (Vec){POSTER_MARGIN, top + 14}, POSTER_HEADING_FONT, INFINITY,
            "What another angle would cost");
  svg_text_begin(out, (Vec){POSTER_MARGIN, top + 32}, POSTER_NOTE_FONT);
  for (size_t up = 0; up < 2; up++)
    if (bests[up])
      out_print(out, "<tspan fill=\"%s\" font-weight=\"bold\">● %s up</tspan> · ", UP_COLOURS[up],
                up ? "two" : "one");
  out_print(out, "the dashed line is rows of boxes%s%s",
            limited ? " · pale where the part's angles do not allow it" : "",
            repeated->repeat_options.max_width > 0 ? " · missing where the coil is too wide" : "");
  svg_text_end(out);

  Box panel = {{POSTER_MARGIN, top + CAPTION}, {POSTER_MARGIN + POSTER_ROOM, top + CURVE_HEIGHT}};
  Box values = {{0, greater(100 * low - 2, 0)}, {180, 100 * high + 2}};
  Chart chart =
      chart_begin(out, panel, values, 15, "angle of the part on the coil", "utilization, %");
  Vec boxes = chart_point(&chart, (Vec){0, 100 * repetition->boxes.utilization});
  out_print(out, "<path d=\"M%.1f %.1fH%.1f\" stroke=\"%s\" stroke-dasharray=\"5 4\"/>\n", boxes.x,
            boxes.y, chart.frame.high.x, COLOUR_MUTED);
  for (size_t up = 2; up-- > 0;)
    if (bests[up]) {
      draw_stretches(out, &chart, repetition, up, false);
      draw_stretches(out, &chart, repetition, up, true);
      draw_best_angle(out, &chart, &bests[up]->pattern);
    }
}

/* ---- The page ---- */

static void draw_figures(Out *out, const Repeated *repeated) {
  const hp_best_pattern *best = &repeated->repetition->best;
  const hp_pattern *pattern = &best->pattern;
  hp_units units = repeated->item->units;
  poster_figure(out, 0, "Stock for each copy");
  svg_area(out, pattern->value, 6, units);
  svg_text_end(out);
  poster_note(out, 0, COLOUR_MUTED);
  svg_percent(out, greater(1 - pattern->value / repeated->repetition->boxes.value, 0));
  out_text(out, " less than rows of boxes");
  svg_text_end(out);

  poster_figure(out, 1, "Utilization");
  svg_percent(out, pattern->utilization);
  svg_text_end(out);
  poster_note(out, 1, COLOUR_MUTED);
  out_text(out, repeated->options.convex ? "the part's hull covers " : "the part covers ");
  svg_area(out, item_packed_area(repeated->item, &repeated->options), 6, units);
  svg_text_end(out);

  poster_figure(out, 2, "Pattern");
  out_text(out, pattern->up == 1 ? "One up" : "Two up");
  svg_text_end(out);
  poster_note(out, 2, COLOUR_MUTED);
  out_text(out, pattern->up == 1                        ? "every copy at one angle"
                : pattern->kind == HP_PATTERN_HALF_TURN ? "the part and its half turn"
                                                        : "the part and its mirror image");
  svg_text_end(out);

  poster_figure(out, 3, "Lower bound");
  svg_area(out, best->lower_bound, 6, units);
  svg_text_end(out);
  poster_proof(out, 3, best->proof, pattern->value, best->lower_bound, "such pattern");
}

static void write_terms(Out *out, const Repeated *repeated) {
  const hp_pattern *pattern = &repeated->repetition->best.pattern;
  bool coil = pattern_is_on_coil(pattern);
  hp_units units = repeated->item->units;
  out_text(out, "Part ");
  svg_words(out, repeated->item->id, POSTER_NOTE_FONT, 300);
  out_text(out, coil ? ", repeated along a coil" : ", repeated over the plane");
  poster_term(out, coil ? "web" : "gap", repeated->options.gap, units);
  poster_term(out, "edge allowance", repeated->repeat_options.margin, units);
  poster_term(out, "widest coil", repeated->repeat_options.max_width, units);
  if (pattern->placements[0].mirror || (pattern->up > 1 && pattern->placements[1].mirror))
    out_text(out, " · paler copies are flipped");
}

void repeated_write_picture(Out *out, const Repeated *repeated) {
  const hp_pattern *best = &repeated->repetition->best.pattern;
  bool coil = pattern_is_on_coil(best);
  double inset = coil ? DIMENSION_ROOM : 0;
  Box frame = {{POSTER_MARGIN + inset, POSTER_TOP + inset}, {POSTER_MARGIN + POSTER_ROOM, 0}};
  Vec room = {POSTER_ROOM - inset, coil ? TALLEST_COIL : PLANE_HEIGHT};
  double scale = pattern_scale(best, repeated->item->part, room);
  frame.high.y = frame.low.y + (coil ? best->width * scale : room.y);
  PatternRow row = plan_row(repeated);
  double row_top = frame.high.y + 1.5 * GUTTER;
  double curve_top = row_top + CAPTION + row.frame.y + 1.5 * GUTTER;
  bool with_curve = repeated->repetition->curve_count > 0;

  poster_begin(out, curve_top + (with_curve ? CURVE_HEIGHT + GUTTER : 0),
               items_title(&repeated->item, 1, "Pattern"));
  write_terms(out, repeated);
  svg_text_end(out);
  draw_figures(out, repeated);
  View view = pattern_draw(out, best, repeated->item, frame, scale);
  pattern_dimension(out, best, repeated->item, &view, frame);
  draw_row(out, repeated, &row, row_top);
  if (with_curve)
    draw_curve(out, repeated, curve_top);
  svg_end(out);
}
