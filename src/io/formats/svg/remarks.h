/* What the user is told about an SVG: one note for each kind, however often it is met. */
#ifndef HULLPACK_FORMATS_SVG_REMARKS_H
#define HULLPACK_FORMATS_SVG_REMARKS_H

#include "formats/document.h"

typedef enum Remark {
  SKIPPED_HIDDEN,
  SKIPPED_BLANK,
  SKIPPED_TEXT,
  SKIPPED_IMAGE,
  SKIPPED_UNKNOWN,
  SKIPPED_LINK,
  SKIPPED_DANGLING,
  READ_UNCLIPPED,
  READ_CLOSED,
  REMARK_COUNT
} Remark;

typedef struct RemarkCount {
  size_t count, first_line;
} RemarkCount;

void remarks_tell(const RemarkCount remarks[REMARK_COUNT], hp_document *document);

#endif
