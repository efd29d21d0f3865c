#include "formats/svg/remarks.h"

static const char *const REMARKS[REMARK_COUNT] = {
    [SKIPPED_HIDDEN] = "skipped what is hidden",
    [SKIPPED_BLANK] = "skipped a background, or a shape with neither stroke nor fill",
    [SKIPPED_TEXT] = "skipped text that flows or follows a path; to keep it, convert it to paths",
    [SKIPPED_IMAGE] = "skipped an image",
    [SKIPPED_UNKNOWN] = "skipped an element that is not a shape",
    [SKIPPED_LINK] = "skipped a clone from another file, which is never opened; embed it",
    [SKIPPED_DANGLING] = "skipped a clone whose original is missing",
    [READ_UNCLIPPED] =
        "a clip, a mask or the edge of a viewport is ignored, and its shapes are read whole",
    [READ_CLOSED] = "an open path that is only filled is closed, as its fill is",
};

void remarks_tell(const RemarkCount remarks[REMARK_COUNT], hp_document *document) {
  for (size_t i = 0; i < REMARK_COUNT; i++) {
    RemarkCount seen = remarks[i];
    if (seen.count == 1)
      document_note(document, "line %zu: %s", seen.first_line, REMARKS[i]);
    else if (seen.count > 1)
      document_note(document, "line %zu and %zu more: %s", seen.first_line, seen.count - 1,
                    REMARKS[i]);
  }
}
