#include "explanation/chart.h"

#include "base/memory.h"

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
