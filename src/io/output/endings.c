/* Which format a file's name asks for. */
#include <hullpack/save.h>

#include <string.h>
#include <strings.h>

static const hp_ending ENDINGS[] = {
    {".svg", HP_FORMAT_PICTURE, "a picture to look at"},
    {".cut.svg", HP_FORMAT_CUT_SVG, "SVG to cut, at true size"},
    {".dxf", HP_FORMAT_CUT_DXF, "DXF to cut, at true size"},
    {".html", HP_FORMAT_HTML, "a page to explore"},
    {".json", HP_FORMAT_JSON, "what --json prints"},
    {".sparrow.json", HP_FORMAT_SPARROW, "the job and its solution, as sparrow writes them"},
    {".jsonl", HP_FORMAT_JSON, "what --json prints"},
    {".csv", HP_FORMAT_CSV, "a table for a spreadsheet"},
    {".wkt", HP_FORMAT_WKT, "polygons as well-known text"},
    {".geojson", HP_FORMAT_GEOJSON, "polygons with their figures"},
    {0},
};

const hp_ending *hp_endings(void) { return ENDINGS; }

/* The last that fits, since ".cut.svg" also ends in ".svg". */
const hp_ending *hp_ending_of(const char *path) {
  if (!path)
    return NULL;
  const hp_ending *found = NULL;
  size_t length = strlen(path);
  for (const hp_ending *ending = ENDINGS; ending->text; ending++) {
    size_t size = strlen(ending->text);
    if (size <= length && strcasecmp(path + length - size, ending->text) == 0)
      found = ending;
  }
  return found;
}
