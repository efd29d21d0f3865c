/* What a format's reader is given, and how it hands back parts. A reader's errors and notes name
 * the line or entity; the file's name is put before them on their way out. */
#ifndef HULLPACK_FORMATS_DOCUMENT_H
#define HULLPACK_FORMATS_DOCUMENT_H

#include "base/error.h"
#include "text/decode.h"

#include <hullpack/read.h>

/* `text` is decoded, unless the file is a binary DXF, and the reader may overwrite it. The options
 * have been checked. */
typedef hp_status Reader(Text *text, const hp_read_options *options, hp_document *document,
                         hp_error *error);

/* A part as a file gives it. Zero is the default of all but the rings, and all is copied. */
typedef struct Draft {
  const char *id;       /* by default its index; a repeated id gets a suffix */
  const hp_ring *rings; /* as for hp_part_create, in the document's units */
  size_t ring_count;
  uint64_t quantity;     /* by default 1 */
  const hp_rules *rules; /* NULL if the file has none */
  double curve_tolerance;
  const hp_artwork *artwork; /* not copied: it must live in what document_keep was given */
} Draft;

hp_status document_add(hp_document *document, const Draft *draft, hp_error *error);

/* Fails if so many more parts would be too many, before the work of making them. */
hp_status document_expect(const hp_document *document, size_t count, hp_error *error);

/* Tells the user what was skipped, mended or assumed. If memory runs out, the read fails later. */
void document_note(hp_document *document, const char *format, ...) PRINTF_LIKE(2, 3);

/* For what may happen to many parts. Of the notes with one `format`, the first is told, with the
 * number of the others. */
void document_note_once(hp_document *document, const char *format, ...) PRINTF_LIKE(2, 3);

/* Takes the stock's remnant, also when it fails. */
hp_status document_add_stock(hp_document *document, hp_stock stock, hp_error *error);
void document_drop_stock(hp_document *document);

/* Raises the job's gap and margin to at least these. */
void document_require_spacing(hp_document *document, double gap, double margin);

/* Records the file's units. Returns what its lengths must be multiplied by to be in the document's
 * units, which the caller of the library may have chosen. */
double document_set_units(hp_document *document, hp_units units);

hp_units document_units(const hp_document *document);

/* Hands over one thing, such as a drawing, that is released when the document is freed. */
void document_keep(hp_document *document, void *thing, void (*release)(void *thing));

/* ---- For read.c ---- */

/* `units` are those to convert to, or zeroed. NULL if memory runs out. */
hp_document *document_new(const char *name, hp_units units);

/* Makes the ids unique. A document without parts is an error. */
hp_status document_finish(hp_document *document, hp_error *error);

#endif
