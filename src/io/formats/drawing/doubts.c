/* Nothing tells a sheet of parts from a plate with windows, or a seam line from the inside of a
 * frame. The loops are read as outlines and holes, and the user is told of the doubt. */
#include "formats/drawing/polygonizer.h"

#include "formats/limits.h"

static bool is_round(const Loop *loop) { return loop_fills_box(loop, PI / 4); }

static void find_border(Polygonizer *polygonizer) {
  const Loop *border = NULL;
  for (size_t i = 0; i < polygonizer->loops.count; i++) {
    const Loop *loop = &polygonizer->loops.items[i];
    if (loop->dropped || loop->parent != NONE)
      continue;
    if (border || !loop_fills_box(loop, 1))
      return;
    border = loop;
  }
  size_t holes = 0;
  double windows = 0;
  for (const Loop *hole = border; hole && (hole = polygonizer_next_ring(polygonizer, hole));
       holes++)
    windows += is_round(hole) ? 0 : fabs(hole->area);
  if (border && windows >= SHEET_SHARE * fabs(border->area))
    finding_add(&polygonizer->findings->border, polygonizer->chords.items[border->first].from,
                (double)holes, polygonizer_pen(polygonizer, border->curve));
}

void doubts_find_ambiguous(Polygonizer *polygonizer) {
  if (polygonizer->paths[0]->pen.piece) /* a garment file says what each line is */
    return;
  find_border(polygonizer);
  const Loop *loops = polygonizer->loops.items;
  for (size_t i = 0; i < polygonizer->loops.count; i++)
    if (loops[i].hole && !loops[i].dropped && !is_round(&loops[i]) &&
        fabs(loops[i].area) >= SEAM_SHARE * fabs(loops[loops[i].parent].area))
      polygonizer_note(polygonizer, &polygonizer->findings->seams, &loops[i]);
}

void doubts_find_nested(Polygonizer *polygonizer) {
  const Loop *loops = polygonizer->loops.items;
  for (size_t i = 0; i < polygonizer->loops.count; i++) {
    if (loops[i].dropped || loops[i].parent == NONE)
      continue;
    if (!loops[i].hole)
      polygonizer_note(polygonizer, &polygonizer->findings->islands, &loops[i]);
    else if (!polygonizer_reading(polygonizer, polygonizer_path(polygonizer, loops[i].curve))
                  ->certain &&
             !pens_alike(polygonizer_pen(polygonizer, loops[i].curve),
                         polygonizer_pen(polygonizer, loops[loops[i].parent].curve)))
      polygonizer_note(polygonizer, &polygonizer->findings->unlike, &loops[i]);
  }
}
