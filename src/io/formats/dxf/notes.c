#include "formats/dxf/notes.h"

#include "formats/limits.h"
#include "text/number.h"

#include <stdio.h>
#include <string.h>

void skips_add(DxfSkips *skips, const char *what) {
  enum { LAST = MOST_SKIP_REASONS - 1 };
  size_t i = 0;
  while (i < LAST && skips->reasons[i].what && strcmp(skips->reasons[i].what, what) != 0)
    i++;
  skips->reasons[i].what = i == LAST ? "others" : what;
  skips->reasons[i].count++;
}

void skips_tell(const DxfSkips *skips, hp_document *document) {
  if (skips->sloping)
    document_note(document, "entities that are not level, read as seen from above: %zu",
                  skips->sloping);
  char list[MOST_SKIP_REASONS * 72] = "";
  for (size_t i = 0, used = 0; i < MOST_SKIP_REASONS && skips->reasons[i].what; i++)
    used += (size_t)snprintf(list + used, sizeof list - used, "%s%zu %.48s", i ? ", " : "",
                             skips->reasons[i].count, skips->reasons[i].what);
  if (*list)
    document_note(document, "skipped: %s", list);
}

void plane_tell(Vec3 normal, hp_document *document) {
  bool front = hypot(normal.x, normal.z) <= TOLERANCE_LEVEL;
  if (front || hypot(normal.y, normal.z) <= TOLERANCE_LEVEL)
    document_note(document, "it is drawn in the %s",
                  front ? "XZ plane, and is read from the front"
                        : "YZ plane, and is read from the right");
  else
    document_note(document, "it is drawn in a tilted plane, and is read as seen from (%s, %s, %s)",
                  number_brief(normal.x).text, number_brief(normal.y).text,
                  number_brief(normal.z).text);
}
