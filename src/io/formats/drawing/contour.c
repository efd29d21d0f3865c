/* From a loop's chords back to the stretches of true curves that they stand for, mended so that
 * each starts exactly where the last one ends. */
#include "formats/drawing/polygonizer.h"

#include "geometry/segment.h"

#include <string.h>

#define SPIKE_COSINE 0.9999 /* of the angle at the tip of a spike */

enum {
  NEWTON_STEPS = 12,
  STRETCH_RATIO = 100 /* a curve takes up a gap if it is this many times as long */
};

/* A length too small to see, or to speak of. */
static double unseen(const Polygonizer *polygonizer) { return 10 * polygonizer->tolerances.weld; }

static Curve span_curve(const Polygonizer *polygonizer, CurveSpan span) {
  Curve curve = drawing_curve(polygonizer->drawing, span.curve);
  return curve_cut(&curve, span.start, span.end);
}

static double span_size(const Polygonizer *polygonizer, CurveSpan span) {
  Curve curve = span_curve(polygonizer, span);
  return box_diagonal(curve_box(&curve));
}

/* Whether two spans of a curve can be one. What lies between them may be too small for the
 * polylines to show, but may not be a loop of the curve. */
static bool goes_on(const Polygonizer *polygonizer, CurveSpan span, CurveSpan next) {
  double sense = span.end - span.start;
  if (span.curve != next.curve || sense * (next.end - next.start) <= 0 ||
      sense * (next.start - span.start) < 0 || sense * (next.end - span.end) < 0)
    return false;
  return next.start == span.end ||
         span_size(polygonizer, (CurveSpan){span.curve, span.end, next.start}) <=
             10 * polygonizer->tolerances.polyline;
}

/* Chord i of some, counted from the last if they are run through backward. */
static Chord chord_along(const Chord *chords, size_t count, size_t i, bool backward) {
  Chord chord = chords[backward ? count - 1 - i : i];
  return backward ? (Chord){chord.to, chord.from, chord.end, chord.start, chord.curve, chord.chain}
                  : chord;
}

static hp_status add_chord(const Polygonizer *polygonizer, Chord chord, CurveSpans *spans,
                           hp_error *error) {
  if (chord.curve == BRIDGE)
    return HP_OK;
  CurveSpan span = {chord.curve, chord.start, chord.end};
  if (spans->count && goes_on(polygonizer, spans->items[spans->count - 1], span))
    spans->items[spans->count - 1].end = span.end;
  else if (!LIST_PUSH(spans, span))
    return FAIL_MEMORY(error);
  return HP_OK;
}

/* With the material on the left, a loop at a right turn lies in the material, and adds nothing to
 * the cover. One at a left turn lies outside, and is covered by going round it the other way. */
static hp_status add_corner_loop(Polygonizer *polygonizer, Chord before, Chord after,
                                 ContourKind kind, CurveSpans *spans, hp_error *error) {
  bool backward;
  const CornerLoop *loop = corner_loop_between(polygonizer, before, after, &backward);
  if (!loop)
    return HP_OK;
  bool turns_left = (vec_cross(loop->entry, loop->exit) > 0) != backward;
  if (kind == CONTOUR_COVER && !turns_left)
    return HP_OK;
  const Chord *chords = &polygonizer->corner_chords.items[loop->first];
  for (size_t i = 0; i < loop->count; i++)
    TRY(add_chord(polygonizer,
                  chord_along(chords, loop->count, i, backward != (kind == CONTOUR_COVER)), spans,
                  error));
  return HP_OK;
}

static hp_status list_spans(Polygonizer *polygonizer, const Loop *loop, ContourKind kind,
                            CurveSpans *spans, hp_error *error) {
  bool backward = (loop->area < 0) != loop->hole;
  const Chord *chords = &polygonizer->chords.items[loop->first];
  for (size_t i = 0; i < loop->count; i++) {
    Chord chord = chord_along(chords, loop->count, i, backward);
    Chord next = chord_along(chords, loop->count, (i + 1) % loop->count, backward);
    TRY(add_chord(polygonizer, chord, spans, error));
    TRY(add_corner_loop(polygonizer, chord, next, kind, spans, error));
  }
  if (spans->count > 1 && goes_on(polygonizer, spans->items[spans->count - 1], spans->items[0]))
    spans->items[0].start = spans->items[--spans->count].start;
  return HP_OK;
}

/* Two curves were cut where their chords cross. Newton's method moves that to where they do. */
static void sharpen(const Polygonizer *polygonizer, CurveSpan *before, CurveSpan *after) {
  if ((before->end == 0 || before->end == 1) && (after->start == 0 || after->start == 1))
    return;
  Curve a = drawing_curve(polygonizer->drawing, before->curve);
  Curve b = drawing_curve(polygonizer->drawing, after->curve);
  double s = before->end;
  double t = after->start;
  Vec origin = curve_point(&a, s);
  for (int i = 0; i < NEWTON_STEPS; i++) {
    Vec miss = vec_sub(curve_point(&b, t), curve_point(&a, s));
    Vec along_a = curve_velocity(&a, s);
    Vec along_b = curve_velocity(&b, t);
    double cross = vec_cross(along_a, along_b);
    if (cross == 0)
      break;
    s = clamp(s + vec_cross(miss, along_b) / cross, 0, 1);
    t = clamp(t + vec_cross(miss, along_a) / cross, 0, 1);
  }
  Vec met = curve_point(&a, s);
  if (vec_distance(met, curve_point(&b, t)) < vec_distance(origin, curve_point(&b, after->start)) &&
      vec_distance(met, origin) <= 10 * polygonizer->tolerances.polyline &&
      (s - before->start) * (before->end - before->start) > 0 &&
      (after->end - t) * (after->end - after->start) > 0) {
    before->end = s;
    after->start = t;
  }
}

/* Where ends pass each other, noding leaves crumbs of curves, at which a cutter would stutter. */
static void drop_crumbs(const Polygonizer *polygonizer, CurveSpans *spans) {
  size_t count = 0;
  for (size_t i = 0; i < spans->count; i++) {
    CurveSpan span = spans->items[i];
    bool straight = polygonizer->drawing->curves.items[span.curve].kind == CURVE_LINE;
    double least = straight ? polygonizer->tolerances.polyline : unseen(polygonizer);
    if (fabs(span.end - span.start) == 1 || span_size(polygonizer, span) > least)
      spans->items[count++] = span;
  }
  spans->count = count;
}

/* If one line runs out and the next comes back along it, cuts off what they have in common. That
 * leaves the shorter empty, or both. */
static bool fold_spike(const Polygonizer *polygonizer, CurveSpan *out, CurveSpan *back) {
  const PackedCurve *curves = polygonizer->drawing->curves.items;
  if (curves[out->curve].kind != CURVE_LINE || curves[back->curve].kind != CURVE_LINE)
    return false;
  Curve a = span_curve(polygonizer, *out);
  Curve b = span_curve(polygonizer, *back);
  double width = polygonizer->tolerances.polyline;
  if (!(vec_dot(vec_unit(vec_sub(a.to, a.from)), vec_unit(vec_sub(b.to, b.from))) < -SPIKE_COSINE))
    return false;
  if (vec_distance(a.from, b.to) <= width) {
    out->end = out->start;
    back->start = back->end;
  } else if (vec_distance(b.to, segment_nearest(a.from, a.to, b.to)) <= width) {
    out->end = out->start + (out->end - out->start) * segment_project(a.from, a.to, b.to);
    back->start = back->end;
  } else if (vec_distance(a.from, segment_nearest(b.from, b.to, a.from)) <= width) {
    back->start += (back->end - back->start) * segment_project(b.from, b.to, a.from);
    out->end = out->start;
  } else {
    return false;
  }
  return true;
}

static bool is_empty(CurveSpan span) { return span.start == span.end; }

/* Two lines that overlap beyond a corner, such as a stub on an overshoot, cross somewhere out there
 * by rounding. A face that noding has made then has a spike of no width. */
static void drop_spikes(const Polygonizer *polygonizer, CurveSpans *spans) {
  CurveSpan *items = spans->items;
  size_t end = 0;
  for (size_t i = 0; i < spans->count; i++) {
    CurveSpan next = items[i];
    while (end && !is_empty(next) && fold_spike(polygonizer, &items[end - 1], &next))
      end -= is_empty(items[end - 1]);
    if (!is_empty(next))
      items[end++] = next;
  }
  size_t first = 0;
  while (end - first > 2 && fold_spike(polygonizer, &items[end - 1], &items[first])) {
    end -= is_empty(items[end - 1]);
    first += is_empty(items[first]);
  }
  spans->count = end - first;
  memmove(items, items + first, spans->count * sizeof *items);
}

/* Turns and scales the curve about its end until it starts at `from`. An arc stays an arc. */
static void stretch_to(Curve *curve, Vec from) {
  Vec to = curve->to;
  Vec old = vec_sub(curve->from, to);
  Vec factor = vec_scale(vec_unturn(vec_sub(from, to), old), 1 / vec_dot(old, old));
  curve_map(curve,
            affine_compose((Affine){factor, vec_left(factor), to}, affine_shift(vec_neg(to))));
  curve->from = from;
  curve->to = to;
}

/* A gap too small to see is taken up by the curve after it, and any other gets a line. */
static hp_status draw_from(Polygonizer *polygonizer, Vec from, Curve curve, Drawing *artwork,
                           hp_error *error) {
  double gap = vec_distance(from, curve.from);

  if (gap > 0 &&
      gap <= lesser(unseen(polygonizer), vec_distance(curve.from, curve.to) / STRETCH_RATIO))
    stretch_to(&curve, from);
  else if (gap > polygonizer->tolerances.weld / STRETCH_RATIO)
    TRY(drawing_add(artwork, curve_line(from, curve.from), error));
  else
    curve.from = from;
  return drawing_add(artwork, curve, error);
}

static bool is_path_end(const Polygonizer *polygonizer, size_t curve, double t) {
  const Path *path = polygonizer_path(polygonizer, curve);
  return !path->closed &&
         ((t == 0 && curve == path->first) || (t == 1 && curve == path->first + path->count - 1));
}

/* Merging holes leaves small gaps too, but only those at the end of a path are in the drawing. */
static void note_gap(Polygonizer *polygonizer, CurveSpan before, CurveSpan after, Vec from,
                     Vec to) {
  double gap = vec_distance(from, to);
  if (gap > unseen(polygonizer) && (is_path_end(polygonizer, before.curve, before.end) ||
                                    is_path_end(polygonizer, after.curve, after.start)))
    finding_add(&polygonizer->findings->mended, from, gap,
                polygonizer_pen(polygonizer, after.curve));
}

static hp_status draw_spans(Polygonizer *polygonizer, CurveSpans *spans, ContourKind kind,
                            Drawing *artwork, hp_error *error) {
  Vec at = span_curve(polygonizer, spans->items[spans->count - 1]).to;
  const Pen *last = NULL;
  size_t path_count = 0;
  for (size_t i = 0; i < spans->count; i++) {
    const Pen *pen = polygonizer_pen(polygonizer, spans->items[i].curve);
    if (!last || !pens_match(pen, last)) {
      Pen cut = {.layer = pen->layer,
                 .colour = pen->colour,
                 .linetype = pen->linetype,
                 .dashes = pen->dashes,
                 .role = ROLE_CUT};
      TRY(drawing_begin(artwork, &cut, affine_identity(), error));
      path_count++;
    }
    last = pen;
    Curve curve = span_curve(polygonizer, spans->items[i]);
    if (kind == CONTOUR_CUT)
      note_gap(polygonizer, spans->items[(i ? i : spans->count) - 1], spans->items[i], at,
               curve.from);
    TRY(draw_from(polygonizer, at, curve, artwork, error));
    at = curve.to;
  }
  return path_count == 1 ? drawing_close(artwork, error) : HP_OK;
}

hp_status contour_draw(Polygonizer *polygonizer, const Loop *loop, ContourKind kind,
                       Drawing *artwork, hp_error *error) {
  CurveSpans spans = {0};
  hp_status status = list_spans(polygonizer, loop, kind, &spans, error);
  for (size_t i = 0; status == HP_OK && i < spans.count; i++)
    sharpen(polygonizer, &spans.items[i], &spans.items[(i + 1) % spans.count]);
  if (status == HP_OK && spans.count && loop->traced) {
    drop_crumbs(polygonizer, &spans);
    drop_spikes(polygonizer, &spans);
  }
  if (status == HP_OK && spans.count)
    status = draw_spans(polygonizer, &spans, kind, artwork, error);
  free(spans.items);
  return status;
}
