/* The stock that a file states. A fault in it loses only the stock: the parts are still read. */
#ifndef HULLPACK_FORMATS_STOCK_H
#define HULLPACK_FORMATS_STOCK_H

#include "formats/document.h"
#include "formats/overlay.h"

/* A kind of sheet as a file gives it. Start from {0}. */
typedef struct SheetDraft {
  PolygonList outlines;
  PolygonList flaws; /* these may overlap each other and the sheet's edge */
  uint64_t count;    /* 0 for as many as it takes */
} SheetDraft;

void sheet_draft_free(SheetDraft *sheet);

/* Whether it is an upright rectangle without flaws, and if so its width along y. */
bool sheet_draft_is_strip(const SheetDraft *sheet, double *width);

hp_status stock_add_roll(hp_document *document, double width, hp_error *error);

/* A rectangle from the origin without flaws is a plain sheet, and any other a remnant. */
hp_status stock_add_sheet(hp_document *document, SheetDraft *sheet, hp_error *error);

/* Ends the reading of stock, which came to `status` with the message in `fault`. Unless memory ran
 * out, a failure becomes a note, and the document is left without stock. */
hp_status stock_conclude(hp_document *document, hp_status status, const hp_error *fault,
                         hp_error *error);

#endif
