#include "commands.h"

#include <hullpack/write.h>

enum {
  DATA = FORMAT_BIT(HP_FORMAT_JSON) | FORMAT_BIT(HP_FORMAT_CSV),
  SHAPES = FORMAT_BIT(HP_FORMAT_WKT) | FORMAT_BIT(HP_FORMAT_GEOJSON),
  PICTURE = FORMAT_BIT(HP_FORMAT_PICTURE),
};

const Command COMMANDS[] = {
    {.name = "nest",
     .bit = NEST,
     .run = nest_run,
     .operands = "FILE...",
     .formats = DATA | PICTURE | CUTTING_FORMATS | FORMAT_BIT(HP_FORMAT_SPARROW),
     .summary = "Lay out a whole job on a roll or on sheets",
     .description = "Places every copy of every part on the least length of a roll, or on the "
                    "fewest sheets. The answer is the best layout found, with a lower bound. Each "
                    "fabric gets stock of its own. If the stock runs out, the files are still "
                    "written, and the exit status is 4.",
     .examples = {"job.csv --sheet 2500x1250 --gap 3 -o job.dxf -o job.svg",
                  "shirt.dxf --roll 1500 --margin 5 --quantity 20 -o marker.json",
                  "shirt.dxf --quantity 20 --start marker.json -o marker.json",
                  "job.csv --sheet offcut.dxf --sheet 96x48in:5 -o job.dxf"}},
    {.name = "repeat",
     .bit = REPEAT,
     .run = repeat_run,
     .operands = "PART",
     .most_operands = 1,
     .formats = DATA | PICTURE | CUTTING_FORMATS,
     .summary = "Find the best pattern for a part made in thousands",
     .description = "Repeats one part without end, over the plane or in a row along a coil, with "
                    "the least stock for each copy, and says how closely that is proved. One up, "
                    "every copy has the same angle. Two up, the part alternates with its half turn "
                    "or, on a coil and with --mirror, its mirror image.",
     .examples = {"bracket.dxf --coil --gap 1.5 --margin 2 -o strip.svg",
                  "bracket.dxf --coil --max-width 120 --repeats 10 -o strip.dxf",
                  "garment.json#sleeve --up 2 --gap 3 --json"}},
    {.name = "pack",
     .bit = PACK,
     .run = pack_run,
     .operands = "FILE...",
     .formats = DATA | PICTURE | CUTTING_FORMATS,
     .summary = "Find the least hull, box or square that holds a few parts",
     .description = "Puts all the copies, up to 200, together in the least container. One copy or "
                    "two are proved. For more, the answer is the best found, with a lower bound. A "
                    "box or a square lies along the axes, and the parts turn within their rules.",
     .examples = {"kit.dxf --objective box --gap 2 -o blank.dxf -o blank.svg",
                  "tile.wkt --quantity 5 --objective square --json"}},
    {.name = "pair",
     .bit = PAIR,
     .run = pair_run,
     .operands = "A [B]",
     .most_operands = 2,
     .formats = DATA | SHAPES | PICTURE | CUTTING_FORMATS,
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
     .examples = {"drawing.dxf -o parts.svg", "drawing.dxf --layers CUT --units mm --json"}},
    {.name = "matrix",
     .bit = MATRIX,
     .run = matrix_run,
     .operands = "FILE...",
     .formats = DATA | PICTURE,
     .summary = "Solve every pair of the parts",
     .description = "Packs each part with itself and with every later part, and prints a row for "
                    "each pair, in order. A file of -o that ends in .jsonl or .json grows row by "
                    "row: if the run is killed, the same command resumes it, and a file made from "
                    "other parts or options is refused. The picture is a heat map of utilization.",
     .examples = {"garment.json --convex -o map.svg", "garment.json -o rows.jsonl",
                  "garment.json --shard 2/3 -o shard2.jsonl"}},
    {.name = "match",
     .bit = MATCH,
     .run = match_run,
     .operands = "FILE...",
     .formats = DATA | PICTURE | CUTTING_FORMATS,
     .summary = "Split a whole job, with quantities, into the best pairs",
     .description =
         "Splits all the copies into pairs with the least total hull area; one stays "
         "single if their number is odd. The tolerance is for the total. A FILE may also "
         "be the JSON rows or a shard of matrix, for the same parts and rules, so that "
         "they are not solved again.",
     .examples = {"garment.json -o pairs.svg -o pairs.dxf",
                  "job.csv --gap 2 --only-gains --tolerance 0.01",
                  "garment.json shard1.jsonl shard2.jsonl shard3.jsonl --json"}},
    {.name = "explain",
     .bit = EXPLAIN,
     .run = explain_run,
     .operands = "A [B]",
     .most_operands = 2,
     .formats = FORMAT_BIT(HP_FORMAT_HTML) | PICTURE | FORMAT_BIT(HP_FORMAT_JSON),
     .summary = "Draw why the answer is the answer",
     .description = "Packs two parts as pair does, and draws the parts, the mosaic map of their "
                    "contact, the area over that map, the packing, and the best area at each "
                    "angle. The page is one file that works offline; the picture is for print.",
     .examples = {"a.wkt b.wkt -o report.html", "a.wkt b.wkt --contact B3:A0 -o figure.svg",
                  "a.wkt b.wkt --method paper --json"}},
    {.name = "verify",
     .bit = VERIFY,
     .run = verify_run,
     .operands = "RESULT.json",
     .most_operands = 1,
     .summary = "Re-measure a result without the solver",
     .description = "Measures a result afresh, without the solver's geometry: overlap, gap, stock, "
                    "counts, areas, "
                    "rules, and outlines against placements. Exits with 1 if it finds a fault. "
                    "Give - to read standard input.",
     .examples = {"result.json"}},
    {0},
};
