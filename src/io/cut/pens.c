#include "cut/pens.h"

#include <stdio.h>

#define WHITE 0xFFFFFFU

enum { GREEN = 3, BLUE = 5, MAGENTA = 6, DASH_MILLIMETRES = 4, GAP_MILLIMETRES = 2 };

Colour colour_on_paper(Colour colour) {
  return colour.rgb == WHITE ? colour_of_index(INDEX_INK) : colour;
}

/* Not the colour's own number, since red is both 1 and 10. */
static int nearest_index(Colour colour) {
  return colour_index((Colour){.rgb = colour_on_paper(colour).rgb});
}

bool cut_pens_add(CutPens *pens, const Pen *pen) {
  if (pen->role == ROLE_MARKING)
    return true;
  pens->cut_layers.any_case = true;
  pens->cut_colours[nearest_index(pen->colour)] = true;
  return names_add(&pens->cut_layers, pen_layer(pen)) != NO_NAME;
}

static Colour free_colour(const CutPens *pens) {
  static const int favourites[] = {BLUE, GREEN, MAGENTA};
  for (int i = 0; i < (int)COUNT_OF(favourites) + INDEX_MAX; i++) {
    int past = i - (int)COUNT_OF(favourites);
    Colour colour = colour_of_index(past < 0 ? favourites[i] : past + 1);
    if (!pens->cut_colours[nearest_index(colour)])
      return colour;
  }
  return colour_of_index(BLUE);
}

void cut_pens_settle(CutPens *pens, hp_units units) {
  snprintf(pens->marking_layer, sizeof pens->marking_layer, "MARKING");
  for (size_t i = 2; names_find(&pens->cut_layers, pens->marking_layer) != NO_NAME; i++)
    snprintf(pens->marking_layer, sizeof pens->marking_layer, "MARKING_%zu", i);
  pens->marking_colour = free_colour(pens);
  double unit = units.name ? units.millimetres : 1;
  pens->default_dashes = (Dashes){2, {DASH_MILLIMETRES / unit, GAP_MILLIMETRES / unit}};
}

void cut_pens_free(CutPens *pens) { names_free(&pens->cut_layers); }

Pen cut_pen(const CutPens *pens, const Pen *own) {
  Pen pen = *own;
  if (pen.linetype && !pen.dashes)
    pen.dashes = &pens->default_dashes;
  if (pen.role != ROLE_MARKING)
    return pen;
  if (names_find(&pens->cut_layers, pen_layer(own)) != NO_NAME)
    pen.layer = pens->marking_layer;
  if (pens->cut_colours[nearest_index(own->colour)])
    pen.colour = pens->marking_colour;
  return pen;
}
