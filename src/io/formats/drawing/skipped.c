/* What of a drawing goes into no part: stray lines, overshoots, what was trimmed off markings, and
 * a sheet's border. It is all of each curve but the spans that the loops and the runs take. */
#include "formats/drawing/polygonizer.h"

#include <string.h>

/* Most curves are taken whole, which `used` records. Only the rest are listed. */
static hp_status take(Polygonizer *polygonizer, CurveSpan span, CurveSpans *partial,
                      hp_error *error) {
  span = (CurveSpan){span.curve, lesser(span.start, span.end), greater(span.start, span.end)};
  if (span.start == 0 && span.end == 1)
    polygonizer->used[span.curve] = true;
  else if (!LIST_PUSH(partial, span))
    return FAIL_MEMORY(error);
  return HP_OK;
}

static hp_status take_chords(Polygonizer *polygonizer, const Chord *chords, size_t count,
                             CurveSpans *partial, hp_error *error) {
  for (size_t first = 0, end = 1; first < count; first = end++) {
    while (end < count && chords[end].curve == chords[first].curve &&
           chords[end].start == chords[end - 1].end)
      end++;
    if (chords[first].curve != BRIDGE)
      TRY(take(polygonizer,
               (CurveSpan){chords[first].curve, chords[first].start, chords[end - 1].end}, partial,
               error));
  }
  return HP_OK;
}

static hp_status take_all(Polygonizer *polygonizer, CurveSpans *partial, hp_error *error) {
  for (size_t i = 0; i < polygonizer->loops.count; i++) {
    const Loop *loop = &polygonizer->loops.items[i];
    if (!loop->dropped)
      TRY(take_chords(polygonizer, &polygonizer->chords.items[loop->first], loop->count, partial,
                      error));
  }
  TRY(take_chords(polygonizer, polygonizer->corner_chords.items, polygonizer->corner_chords.count,
                  partial, error));
  for (size_t i = 0; i < polygonizer->runs.count; i++) {
    PathRun run = polygonizer->runs.items[i];
    for (size_t j = 0; j < run.count; j++)
      TRY(take(polygonizer,
               (CurveSpan){run.first + j, j ? 0 : run.start, j + 1 < run.count ? 1 : run.end},
               partial, error));
  }
  return HP_OK;
}

static int by_curve_and_start(const void *a, const void *b) {
  const CurveSpan *first = a;
  const CurveSpan *second = b;
  if (first->curve != second->curve)
    return first->curve < second->curve ? -1 : 1;
  return doubles_compare(&first->start, &second->start);
}

/* Draws a span, unless it is a crumb, and goes on with the last path if that ends where it starts.
 */
static hp_status draw_span(const Polygonizer *polygonizer, CurveSpan span, Drawing *skipped,
                           hp_error *error) {
  if (span.end <= span.start)
    return HP_OK;
  Curve curve = drawing_curve(polygonizer->drawing, span.curve);
  curve = curve_cut(&curve, span.start, span.end);
  if (span.end - span.start < 1 && box_diagonal(curve_box(&curve)) <= polygonizer->tolerances.join)
    return HP_OK;
  size_t count = skipped->curves.count;
  if (!count || !vec_equal(skipped->curves.items[count - 1].to, curve.from))
    TRY(drawing_begin(skipped, &(Pen){0}, affine_identity(), error));
  return drawing_add(skipped, curve, error);
}

/* The piece's paths are in the order of their curves, and so are the partial spans. */
static hp_status draw_rest(const Polygonizer *polygonizer, const CurveSpans *partial,
                           Drawing *skipped, hp_error *error) {
  size_t next = 0;
  for (size_t i = 0; i < polygonizer->path_count; i++) {
    const Path *path = polygonizer->paths[i];
    bool duplicate = polygonizer_reading(polygonizer, path)->original != NULL;
    for (size_t curve = path->first; curve < path->first + path->count; curve++) {
      double at = polygonizer->used[curve] || duplicate ? 1 : 0;
      for (; next < partial->count && partial->items[next].curve == curve; next++) {
        TRY(draw_span(polygonizer, (CurveSpan){curve, at, partial->items[next].start}, skipped,
                      error));
        at = greater(at, partial->items[next].end);
      }
      TRY(draw_span(polygonizer, (CurveSpan){curve, at, 1}, skipped, error));
    }
  }
  return HP_OK;
}

hp_status skipped_draw(Polygonizer *polygonizer, Drawing *skipped, hp_error *error) {
  for (size_t i = 0; i < polygonizer->path_count; i++)
    memset(polygonizer->used + polygonizer->paths[i]->first, 0,
           polygonizer->paths[i]->count * sizeof(bool));
  CurveSpans partial = {0};
  hp_status status = take_all(polygonizer, &partial, error);
  if (status == HP_OK && partial.count)
    qsort(partial.items, partial.count, sizeof(CurveSpan), by_curve_and_start);
  if (status == HP_OK)
    status = draw_rest(polygonizer, &partial, skipped, error);
  free(partial.items);
  return status;
}
