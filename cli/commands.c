#include "commands.h"

#include <hullpack/write.h>

enum {
  DATA = FORMAT_BIT(HP_FORMAT_JSON) | FORMAT_BIT(HP_FORMAT_CSV),
  SHAPES = FORMAT_BIT(HP_FORMAT_WKT) | FORMAT_BIT(HP_FORMAT_GEOJSON),
  PICTURE = FORMAT_BIT(HP_FORMAT_PICTURE),
  CUTTING = FORMAT_BIT(HP_FORMAT_CUT_SVG) | FORMAT_BIT(HP_FORMAT_CUT_DXF),
};

const Command COMMANDS[] = {
    {.name = "pair",
     .bit = PAIR,
     .run = pair_run,
     .operands = "A [B]",
     .most_operands = 2,
     .formats = DATA | SHAPES | PICTURE | CUTTING,
     .summary = "Pack two parts, or one part with a copy of itself",
     .description = "Places two parts so that their convex hull has the least area, and says how "
                    "closely that is proved. Give two parts in all, or one to pack it with a copy "
                    "of itself.",
     .examples = {"bracket.dxf --gap 2 -o pair.dxf -o picture.svg",
                  "garment.json#front garment.json#sleeve --angles -3..3,177..183",
                  "a.wkt b.wkt --convex --mirror --json"}},
    {.name = "parts",
     .bit = PARTS,
     .run = parts_run,
     .operands = "FILE...",
     .formats = DATA | SHAPES | PICTURE,
     .summary = "List what was read, with each part's id",
     .description = "Lists the parts of each file with their ids, sizes and rules. Each file keeps "
                    "its own units unless --units is given.",
     .examples = {"drawing.dxf -o sheet.svg", "drawing.dxf --layers CUT --units mm --json"}},
    {.name = "verify",
     .bit = VERIFY,
     .run = verify_run,
     .operands = "RESULT.json",
     .most_operands = 1,
     .summary = "Re-measure a result without the solver",
     .description = "Measures a result of pair or match afresh, with GEOS: overlap, gap, areas, "
                    "rules, and outlines against placements. Exits with 1 if it finds a fault. "
                    "Give - to read standard input.",
     .examples = {"result.json"}},
    {0},
};
