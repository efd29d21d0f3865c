#include "explanation/chart.h"

#include "base/memory.h"

#define TICK_SPACING 48.0 /* pixels, at least */

Vec chart_point(const Chart *chart, Vec value) {
  Vec offset = vec_sub(value, chart->values.low);
  Vec span = vec_sub(chart->values.high, chart->values.low);
  Vec room = vec_sub(chart->frame.high, chart->frame.low);
  return (Vec){chart->frame.low.x + room.x * offset.x / span.x,
               chart->frame.high.y - room.y * offset.y / span.y};
}

static double round_step(double span, double pixels) {
  double least = span * TICK_SPACING / pixels;
  double decade = pow(10, floor(log10(least)));
  return decade * (least > 5 * decade ? 10 : least > 2 * decade ? 5 : 2);
}

static void draw_ticks(Out *out, const Chart *chart, bool across, double step) {
  double low = across ? chart->values.low.x : chart->values.low.y;
  double high = across ? chart->values.high.x : chart->values.high.y;
  double first = ceil(low / step);
  for (int i = 0; (first + i) * step <= high + 1e-6 * step; i++) {
    double value = (first + i) * step;
    Vec at = chart_point(chart, (Vec){value, value});
    Vec from = across ? (Vec){at.x, chart->frame.high.y + 4} : (Vec){chart->frame.low.x - 4, at.y};
    Vec to = across ? (Vec){at.x, chart->frame.low.y} : (Vec){chart->frame.high.x, at.y};
    svg_line(out, from, to, COLOUR_RULE, 1);
    svg_text_begin(out, vec_add(from, across ? (Vec){0, 13} : (Vec){-4, 4}),
                   (Font){11, COLOUR_MUTED, false, across ? ANCHOR_MIDDLE : ANCHOR_END});
    out_print(out, "%.8g%s", value, across ? "°" : "");
    svg_text_end(out);
  }
}

Chart chart_begin(Out *out, Box panel, Box values, double step_across, const char *across,
                  const char *up) {
  Vec span = vec_sub(values.high, values.low);
  double step_up = round_step(span.y, panel.high.y - panel.low.y);
  double digits = greater(log10(values.high.y), 0) - lesser(log10(step_up), 0) + 2;
  Chart chart = {values,
                 {vec_add(panel.low, (Vec){24 + 6 * lesser(digits, 12), 8}),
                  vec_sub(panel.high, (Vec){12, 38})}};
  draw_ticks(out, &chart, true,
             step_across > 0 ? step_across : round_step(span.x, panel.high.x - panel.low.x));
  draw_ticks(out, &chart, false, step_up);
  Font font = {12, COLOUR_MUTED, false, ANCHOR_MIDDLE};
  Vec middle = vec_lerp(chart.frame.low, chart.frame.high, 0.5);
  svg_label(out, (Vec){middle.x, panel.high.y - 4}, font, INFINITY, across);
  out_print(out, "<g transform=\"rotate(-90)\">");
  svg_label(out, (Vec){-middle.y, panel.low.x + 10}, font, INFINITY, up);
  out_text(out, "</g>\n");
  return chart;
}

void path_add(Out *out, Vec point, bool first) {
  out_print(out, "%s%.2f %.2f", first ? "M" : " ", point.x, point.y);
}

void path_end_line(Out *out, const char *colour, double width) {
  out_print(out,
            "\" fill=\"none\" stroke=\"%s\" stroke-width=\"%.3g\" stroke-linecap=\"round\"/>\n",
            colour, width);
}

void path_end_shade(Out *out, double share, double light) {
  static const double STOPS[][3] = {
      {255, 250, 222}, {205, 229, 214}, {160, 192, 212}, {133, 147, 186}};
  size_t last = COUNT_OF(STOPS) - 1;
  double at = clamp(share, 0, 0.999) * (double)last;
  const double *from = STOPS[(int)at];
  const double *to = STOPS[(int)at + 1];
  int rgb[3];
  for (int i = 0; i < 3; i++)
    rgb[i] = (int)(light * (from[i] + (to[i] - from[i]) * (at - floor(at))));
  /* A stroke of the same colour hides the seams between neighbours. */
  out_print(out, "\" fill=\"rgb(%d,%d,%d)\" stroke=\"rgb(%d,%d,%d)\" stroke-width=\".6\"/>\n",
            rgb[0], rgb[1], rgb[2], rgb[0], rgb[1], rgb[2]);
}

void chart_dot(Out *out, Vec at, double radius, const char *colour) {
  out_print(out, "<circle cx=\"%.2f\" cy=\"%.2f\" r=\"%.3g\" fill=\"%s\"/>\n", at.x, at.y, radius,
            colour);
}

void chart_mark_answer(Out *out, Vec at) {
  out_print(out,
            "<circle cx=\"%.2f\" cy=\"%.2f\" r=\"7\" fill=\"none\" stroke=\"" COLOUR_ANSWER
            "\" stroke-width=\"2.4\"/>\n",
            at.x, at.y);
}

void chart_symbol(Out *out, Vec at, const char *name, const char *colour) {
  svg_text_begin(out, vec_add(at, (Vec){-7, 4}), (Font){12, colour, true, ANCHOR_START});
  out_bytes(out, name, 1);
  out_print(out, "<tspan dy=\"3\" font-size=\"9\">%s</tspan>", name + 2);
  svg_text_end(out);
}

const char *extreme_colour(hp_extreme kind) {
  if (kind & (HP_EXTREME_P_LEFT | HP_EXTREME_P_RIGHT))
    return kind & HP_EXTREME_P_LEFT ? "#d1335b" : "#d97a00";
  return kind & HP_EXTREME_Q_LEFT ? "#00877a" : "#6445d6";
}

/* ---- The best area against the angle ---- */

static Vec sample_point(const Chart *chart, const hp_sample *sample) {
  return chart_point(chart, (Vec){sample->placement.angle, sample->hull_area});
}

static bool is_run(const hp_profile *profile, size_t i, bool only_allowed) {
  const hp_sample *sample = &profile->samples[i];
  return i > 0 && sample[-1].placement.mirror == sample->placement.mirror &&
         (!only_allowed || (sample[-1].allowed && sample->allowed));
}

static void draw_allowed(Out *out, const Chart *chart, const hp_profile *profile) {
  for (size_t first = 0, end = 1; first < profile->count; first = end++) {
    const hp_sample *samples = profile->samples;
    const char *colour = colours_of_part(samples[first].placement.mirror).line;
    while (end < profile->count && is_run(profile, end, true))
      end++;
    if (end - first > 1) {
      out_text(out, "<path d=\"");
      for (size_t i = first; i < end; i++)
        path_add(out, sample_point(chart, &samples[i]), i == first);
      path_end_line(out, colour, 1.8);
    } else if (samples[first].allowed) {
      chart_dot(out, sample_point(chart, &samples[first]), 3.5, colour);
    }
  }
}

void chart_draw_profile(Out *out, Box panel, const hp_profile *profile) {
  double low = INFINITY;
  double high = 0;
  for (size_t i = 0; i < profile->count; i++) {
    low = lesser(low, profile->samples[i].hull_area);
    high = greater(high, profile->samples[i].hull_area);
  }
  double pad = greater(0.07 * (high - low), 1e-6 * high);
  Chart chart = chart_begin(out, panel, (Box){{0, low - pad}, {360, high + pad}}, 45,
                            profile->samples[profile->count - 1].placement.mirror
                                ? "B’s angle against A (amber: flipped)"
                                : "B’s angle against A",
                            "hull area");
  out_text(out, "<path d=\"");
  for (size_t i = 0; i < profile->count; i++)
    path_add(out, sample_point(&chart, &profile->samples[i]), !is_run(profile, i, false));
  path_end_line(out, "#a3adb8", 1);
  draw_allowed(out, &chart, profile);
  chart_mark_answer(out, sample_point(&chart, &profile->samples[profile->packed]));
}
