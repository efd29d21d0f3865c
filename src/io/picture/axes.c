#include "picture/axes.h"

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

void chart_dot(Out *out, Vec at, double radius, const char *colour) {
  out_print(out, "<circle cx=\"%.2f\" cy=\"%.2f\" r=\"%.3g\" fill=\"%s\"/>\n", at.x, at.y, radius,
            colour);
}
