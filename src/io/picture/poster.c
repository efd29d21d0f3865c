#include "picture/poster.h"

#define BAND_TOP 90.0
#define BAND_HEIGHT 100.0

enum { PLACES = 4 };

static double left_of(int place) { return POSTER_MARGIN + place * POSTER_ROOM / PLACES; }

void poster_begin(Out *out, double height, const char *title) {
  svg_begin(out, POSTER_WIDTH, height, title);
  svg_label(out, (Vec){POSTER_MARGIN, 48}, (Font){22, COLOUR_INK, true, ANCHOR_START}, POSTER_ROOM,
            title);
  svg_rectangle(out, (Box){{left_of(0), BAND_TOP}, {left_of(PLACES), BAND_TOP + BAND_HEIGHT}}, 8,
                (Colours){COLOUR_PANEL, COLOUR_RULE});
  for (int place = 1; place < PLACES; place++)
    svg_line(out, (Vec){left_of(place), BAND_TOP + 16},
             (Vec){left_of(place), BAND_TOP + BAND_HEIGHT - 16}, COLOUR_RULE, 1);
  svg_text_begin(out, (Vec){POSTER_MARGIN, 71}, (Font){13, COLOUR_MUTED, false, ANCHOR_START});
}

void poster_term(Out *out, const char *name, double length, hp_units units) {
  if (length == 0)
    return;
  out_print(out, " · %s ", name);
  svg_length(out, length, 6, units);
}

void poster_figure(Out *out, int place, const char *label) {
  double left = left_of(place) + 22;
  svg_label(out, (Vec){left, BAND_TOP + 27}, (Font){13, COLOUR_MUTED, false, ANCHOR_START},
            INFINITY, label);
  svg_text_begin(out, (Vec){left, BAND_TOP + 59}, (Font){26, COLOUR_INK, true, ANCHOR_START});
}

void poster_note(Out *out, int place, const char *colour) {
  svg_text_begin(out, (Vec){left_of(place) + 22, BAND_TOP + 81},
                 (Font){12, colour, false, ANCHOR_START});
}

void poster_proof(Out *out, int place, hp_proof proof, double value, double lower_bound,
                  const char *rival) {
  poster_note(out, place, proof == HP_PROOF_STOPPED ? COLOUR_MUTED : COLOUR_GOOD);
  if (proof == HP_PROOF_OPTIMAL) {
    out_text(out, "proved optimal");
  } else if (lower_bound < value) {
    out_print(out, "no %s saves over ", rival);
    svg_percent(out, 1 - lower_bound / value);
  }
  svg_text_end(out);
}
