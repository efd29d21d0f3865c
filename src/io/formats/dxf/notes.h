/* What the user is told about how a DXF was read. */
#ifndef HULLPACK_FORMATS_DXF_NOTES_H
#define HULLPACK_FORMATS_DXF_NOTES_H

#include "formats/document.h"
#include "formats/dxf/space.h"

enum { MOST_SKIP_REASONS = 24 };

/* Entities that were not read as they were drawn. Start from {0}. */
typedef struct DxfSkips {
  struct {
    const char *what;
    size_t count;
  } reasons[MOST_SKIP_REASONS];
  size_t sloping; /* these were read, but as seen from above */
} DxfSkips;

/* `what` is a type of entity or a reason, and must last until the skips are told. */
void skips_add(DxfSkips *skips, const char *what);
void skips_tell(const DxfSkips *skips, hp_document *document);

/* Names the plane that a drawing is read in, when that is not the XY plane. */
void plane_tell(Vec3 normal, hp_document *document);

#endif
