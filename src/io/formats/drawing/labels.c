#include "formats/drawing/labels.h"

#define TO_CUT "; to cut text, convert it to paths"

enum { SAMPLES = 5 }; /* along a label, with both its ends */

typedef struct LabelledPart {
  PreparedPolygon outline, material;
} LabelledPart;

void labels_free(LabelIndex *index) {
  boxtree_free(&index->middles);
  free(index->taken);
  free(index->near.items);
}

static hp_status build_index(LabelIndex *index, hp_error *error) {
  const Drawing *drawing = index->drawing;
  index->taken = calloc(drawing->labels.count, sizeof(bool));
  if (!index->taken)
    return FAIL_MEMORY(error);
  for (size_t i = 0; i < drawing->labels.count; i++) {
    Vec middle = text_line_point(&drawing->labels.items[i].text, 0.5);
    TRY(boxtree_add(&index->middles, (Box){middle, middle}, i, error));
  }
  return boxtree_build(&index->middles, error);
}

/* All of it must be within the outline, and some of it on the material: it may cross a hole. */
static hp_status lies_on(Planar *planar, const LabelledPart *part, const TextLine *text, bool *on,
                         hp_error *error) {
  bool within = true;
  *on = false;
  for (int i = 0; within && i < SAMPLES; i++) {
    Vec point = text_line_point(text, i / (SAMPLES - 1.0));
    TRY(prepared_holds(planar, &part->outline, point, &within, error));
    if (within && !*on)
      TRY(prepared_holds(planar, &part->material, point, on, error));
  }
  *on = *on && within;
  return HP_OK;
}

static hp_status take_near(LabelIndex *index, Planar *planar, uint32_t piece,
                           const LabelledPart *part, Drawing *artwork, hp_error *error) {
  for (size_t i = 0; i < index->near.count; i++) {
    size_t number = index->near.items[i];
    const DrawnLabel *label = &index->drawing->labels.items[number];
    if (index->taken[number] || label->pen.piece != piece)
      continue;
    TRY(lies_on(planar, part, &label->text, &index->taken[number], error));
    index->taken_count += index->taken[number];
    if (index->taken[number])
      TRY(drawing_add_label(artwork, &label->pen, label->text, error));
  }
  return HP_OK;
}

hp_status labels_take(LabelIndex *index, Planar *planar, uint32_t piece, const Ring *rings,
                      size_t ring_count, Drawing *artwork, hp_error *error) {
  if (!index->drawing->labels.count || !ring_count || rings[0].count < 3)
    return HP_OK;
  if (!index->taken)
    TRY(build_index(index, error));
  TRY(boxtree_list(&index->middles, ring_box(rings[0]), &index->near, error));
  if (!index->near.count)
    return HP_OK;
  LabelledPart part = {0};
  hp_status status = prepared_init(planar, &part.outline, planar_polygon(planar, rings, 1), error);
  if (status == HP_OK)
    status =
        prepared_init(planar, &part.material, planar_polygon(planar, rings, ring_count), error);
  if (status == HP_OK)
    status = take_near(index, planar, piece, &part, artwork, error);
  prepared_free(planar, &part.outline);
  prepared_free(planar, &part.material);
  return status;
}

void labels_tell(const LabelIndex *index, hp_document *document) {
  size_t skipped = index->drawing->labels.count - index->taken_count;
  if (index->taken_count)
    document_note(document, "lines of text kept with their parts as markings: %zu" TO_CUT,
                  index->taken_count);
  if (skipped)
    document_note(document, "lines of text skipped as not within a part: %zu%s", skipped,
                  index->taken_count ? "" : TO_CUT);
}
