#include "formats/stock.h"

#include "geometry/ring.h"

void sheet_draft_free(SheetDraft *sheet) {
  polygons_free(&sheet->outlines);
  polygons_free(&sheet->flaws);
}

static bool is_upright_rectangle(const hp_part *polygon, Box *box) {
  const hp_part_info *info = hp_part_describe(polygon);
  Ring ring = info->outline;
  *box = ring_box(ring);
  bool upright = ring.count == 4 && info->hole_count == 0;
  for (size_t i = 0; upright && i < ring.count; i++) {
    Vec edge = vec_sub(ring.points[ring_next(ring, i)], ring.points[i]);
    upright = edge.x == 0 || edge.y == 0;
  }
  return upright;
}

bool sheet_draft_is_strip(const SheetDraft *sheet, double *width) {
  Box box;
  if (sheet->outlines.count != 1 || sheet->flaws.count ||
      !is_upright_rectangle(sheet->outlines.items[0], &box))
    return false;
  *width = box.high.y - box.low.y;
  return true;
}

hp_status stock_add_roll(hp_document *document, double width, hp_error *error) {
  if (!(width > 0 && width <= HP_MAX_LENGTH))
    return FAIL(error, HP_ERROR_INPUT, "the strip's height is not a positive length");
  return document_add_stock(document, (hp_stock){.length = INFINITY, .width = width}, error);
}

hp_status stock_add_sheet(hp_document *document, SheetDraft *sheet, hp_error *error) {
  TRY(polygons_overlay(&sheet->outlines, &sheet->flaws, error));
  if (sheet->outlines.count == 0)
    return FAIL(error, HP_ERROR_GEOMETRY, "a sheet has no area outside its flaws");
  if (sheet->outlines.count > 1)
    document_note_once(document, "a sheet falls into %zu regions, and only the largest is used",
                       sheet->outlines.count);
  Box box;
  hp_stock stock = {.count = sheet->count};
  if (!is_upright_rectangle(sheet->outlines.items[0], &box) || !vec_equal(box.low, (Vec){0, 0})) {
    stock.remnant = sheet->outlines.items[0];
    sheet->outlines.items[0] = NULL;
  }
  stock.length = box.high.x - box.low.x;
  stock.width = box.high.y - box.low.y;
  return document_add_stock(document, stock, error);
}

hp_status stock_conclude(hp_document *document, hp_status status, const hp_error *fault,
                         hp_error *error) {
  if (status == HP_OK)
    return HP_OK;
  if (status == HP_ERROR_MEMORY)
    return FAIL_MEMORY(error);
  document_drop_stock(document);
  document_note_once(document, "its stock is not used: %s", fault->message);
  return HP_OK;
}
