#include "options.h"

#include "values.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
  ONE_PAIR = PAIR | EXPLAIN,
  PAIRING = ONE_PAIR | MATRIX | MATCH,
  SOLVING = PAIRING | NEST | REPEAT | PACK,
  READING = SOLVING | PARTS,
  EVERY = READING | VERIFY,
};

#define INTO(function, member) .take = (function), .field = offsetof(Settings, member)

/* clang-format off */
const Option OPTIONS[] = {
    {.heading = "Stock",
     .name = "--roll", .value = "WIDTH", .example = "1500",
     .commands = NEST, INTO(take_text, roll),
     .help = "Nest on a roll of this width, such as 1500 or 60in (default: what the file says)"},
    {.name = "--sheet", .value = "LxW[:N]", .example = "2500x1250",
     .commands = NEST, INTO(take_word, sheets),
     .help = "Nest on sheets of this size, such as 2500x1250 or 96x48in; with :N, on at most N. "
             "FILE#ID[:N] is a remnant of any outline, whose holes are flaws. May repeat"},
    {.name = "--coil",
     .commands = REPEAT, INTO(take_flag, coil),
     .help = "One row along a coil, as for a stamping die; --gap is then the web, and --margin the "
             "edge allowance (default: fill the plane)"},
    {.name = "--max-width", .value = "WIDTH", .example = "120",
     .commands = REPEAT, INTO(take_text, max_width),
     .help = "The widest coil, margins included (default: any)"},
    {.name = "--margin", .value = "D", .example = "10",
     .commands = NEST | REPEAT, INTO(take_distance, margin),
     .help = "Least distance from a part to the stock's edge (default: what the file says, else 0)"},

    {.heading = "Shop rules",
     .name = "--gap", .value = "D", .example = "2.5",
     .commands = SOLVING, INTO(take_distance, gap),
     .help = "Least distance between any two parts, in their units (default: what the "
             "file says, else 0)"},
    {.name = "--angles", .value = "SPEC", .example = "0,180",
     .commands = READING, INTO(take_angles, angles),
     .help = "Each part's allowed turns in degrees, such as any, 0,180 or -3..3,177..183 "
             "(default: what the file says, else any)"},
    {.name = "--mirror",
     .commands = READING, INTO(take_flag, mirror),
     .help = "Parts may be flipped over"},
    {.name = "--angles-a", .value = "SPEC", .example = "0",
     .commands = ONE_PAIR, INTO(take_angles, angles_at[0]),
     .help = "Allowed turns of the first part alone"},
    {.name = "--angles-b", .value = "SPEC", .example = "0,180",
     .commands = ONE_PAIR, INTO(take_angles, angles_at[1]),
     .help = "Allowed turns of the second part alone"},
    {.name = "--mirror-a",
     .commands = ONE_PAIR, INTO(take_flag, mirror_at[0]),
     .help = "The first part may be flipped over"},
    {.name = "--mirror-b",
     .commands = ONE_PAIR, INTO(take_flag, mirror_at[1]),
     .help = "The second part may be flipped over"},
    {.name = "--angles-of", .value = "PART=SPEC", .example = "sleeve=0,180",
     .commands = READING, INTO(take_angles_of, angles_of),
     .help = "Allowed turns of PART, which is an ID, a FILE or FILE#ID; may repeat"},
    {.name = "--mirror-of", .value = "PART", .example = "sleeve",
     .commands = READING, INTO(take_word, mirror_of),
     .help = "PART may be flipped over; may repeat"},
    {.name = "--forbid-holes",
     .commands = SOLVING, INTO(take_flag, solve.forbid_holes),
     .help = "No part may sit in a hole of another"},
    {.name = "--convex",
     .commands = SOLVING, INTO(take_flag, solve.convex),
     .help = "Pack the parts' convex hulls, not their true outlines"},

    {.heading = "Jobs",
     .name = "--quantity", .value = "[PART=]N", .example = "sleeve=200",
     .commands = MATCH | NEST | PACK, INTO(take_quantity, quantities),
     .help = "Copies of every part, or of PART; may repeat (default: what the file says, else 1)"},
    {.name = "--up", .value = "N", .choices = "1 2", .example = "2",
     .commands = REPEAT, INTO(take_up, up),
     .help = "Copies in each repeat, 1 or 2 (default: the better, and both are reported)"},
    {.name = "--objective", .value = "NAME", .choices = "hull perimeter box square", .example = "box",
     .commands = PACK, INTO(take_objective, objective),
     .help = "What to make least: the area of the convex hull (the default), its perimeter, the "
             "area of a box, or the side of a square"},
    {.name = "--only-gains",
     .commands = MATCH, INTO(take_flag, only_gains),
     .help = "Pair two parts only if their hull is smaller than their two hulls apart"},
    {.name = "--shard", .value = "I/N", .example = "1/4",
     .commands = MATRIX, INTO(take_shard, shard),
     .help = "Solve only the Ith of N equal shares of the pairs, counting from 1"},

    {.heading = "Garments",
     .name = "--fabric", .alias = "--fabrics", .value = "LIST", .example = "SHELL",
     .commands = READING, INTO(take_text, read.fabrics),
     .help = "Read only the pieces of these fabrics (default: all, kept apart)"},
    {.name = "--size", .alias = "--sizes", .value = "LIST", .example = "S,M=2,L",
     .commands = READING, INTO(take_text, read.sizes),
     .help = "Read only these sizes; M=2 asks for two garments (default: one of each size)"},
    {.name = "--one-way",
     .commands = READING, INTO(take_flag, read.one_way),
     .help = "The cloth has a nap: all grain lines point the same way along x"},
    {.name = "--tilt", .value = "DEGREES", .example = "2",
     .commands = READING, INTO(take_degrees, read.tilt),
     .help = "How far a grain line may lean from x (default: 0)"},

    {.heading = "Search",
     .name = "--tolerance", .value = "R", .example = "1e-3",
     .commands = SOLVING, INTO(take_tolerance, solve.tolerance),
     .help = "Stop once the answer is at most lower_bound * (1 + R) (default for a pair: exact "
             "for convex parts, 1e-4 for concave parts)"},
    {.name = "--time-limit", .value = "S", .example = "30",
     .commands = SOLVING, INTO(take_seconds, solve.time_limit),
     .help = "Seconds, or none; then the best so far. It is for the whole of nest (default: "
             "30), repeat or pack (10), and otherwise for each pair (none if convex, else 10)"},
    {.name = "--effort", .value = "N", .example = "20",
     .commands = NEST | REPEAT | PACK, INTO(take_positive, effort),
     .help = "Bound the work in place of the time, so that every run gives the same bytes; a unit "
             "takes one core about a second"},
    {.name = "--seed", .value = "N", .example = "7",
     .commands = NEST | REPEAT | PACK, INTO(take_seed, seed),
     .help = "Another seed makes another search (default: 1)"},
    {.name = "--start", .value = "FILE", .example = "job.json",
     .commands = NEST, INTO(take_text, start),
     .help = "Carry on from the JSON of an earlier run, by default with its stock, gap and margin"},
    {.name = "--checkpoints",
     .commands = NEST, INTO(take_flag, checkpoints),
     .help = "Keep the best layout so far in the files of -o, apart from those to cut, while the "
             "search runs"},
    {.name = "--threads", .value = "N", .example = "4",
     .commands = SOLVING, INTO(take_threads, solve.threads),
     .help = "How many threads to use (default: all cores)"},
    {.name = "--method", .value = "NAME", .choices = "exact paper unpruned", .example = "paper",
     .commands = PAIRING, INTO(take_method, solve.method),
     .help = "exact; paper, the published search, which can miss the optimum; or unpruned, the "
             "exact search without its bounds (default: exact)"},

    {.heading = "Reading",
     .name = "--units", .value = "UNIT", .choices = "mm cm m in ft pt px", .example = "mm",
     .commands = READING, INTO(take_text, read.units),
     .help = "Convert lengths to UNIT, such as mm or in (default: the first file's)"},
    {.name = "--layers", .value = "LIST", .example = "CUT,HOLES",
     .commands = READING, INTO(take_text, read.layers),
     .help = "Only these layers are cut; the rest are markings"},
    {.name = "--colours", .alias = "--colors", .value = "LIST", .example = "red,#0000ff",
     .commands = READING, INTO(take_text, read.colours),
     .help = "Only these colours are cut; the rest are markings"},
    {.name = "--assume", .value = "LIST", .choices = "border bends seams reliefs",
     .example = "border,bends",
     .commands = READING, INTO(take_text, read.assume),
     .help = "What a drawing cannot tell: that it has a sheet's border, bends (lines that divide "
             "no part), seams (inner outlines that are no holes) or reliefs (outlines cut out of "
             "those they overlap)"},
    {.name = "--join-tolerance", .value = "D", .example = "0.1",
     .commands = READING, INTO(take_positive, read.join_tolerance),
     .help = "The widest gap between the ends of lines that is closed"},
    {.name = "--curve-tolerance", .value = "D", .example = "0.05",
     .commands = READING, INTO(take_positive, read.curve_tolerance),
     .help = "How far a flattened curve may lie outside the true one"},
    {.name = "--dpi", .value = "N", .example = "72",
     .commands = READING, INTO(take_positive, read.dpi),
     .help = "SVG pixels in an inch (default: 96; 72 from Illustrator; 90 from old Inkscape)"},
    {.name = "--format", .value = "NAME", .choices = "dxf svg wkt json geojson esicup points",
     .example = "dxf",
     .commands = READING, INTO(take_text, read.format),
     .help = "The format of the inputs (default: from the content, else from the name)"},

    {.heading = "Output",
     .name = "--output", .alias = "-o", .value = "FILE", .example = "result.svg",
     .commands = READING, INTO(take_word, outputs),
     .help = "Also write FILE, in the format that its ending names; may repeat"},
    {.name = "--per-sheet",
     .commands = NEST, INTO(take_flag, per_sheet),
     .help = "Write a file to cut for each distinct sheet: job.dxf becomes job-1.dxf and so on"},
    {.name = "--repeats", .value = "N", .example = "10",
     .commands = REPEAT, INTO(take_count, repeats),
     .help = "A file to cut or a CSV has N repeats along a coil, or N by N in the plane "
             "(default: 3)"},
    {.name = "--r12",
     .commands = READING & ~(PARTS | EXPLAIN | MATRIX), INTO(take_flag, r12),
     .help = "Write each .dxf as plain R12, with only lines and arcs, for old CAM programs"},
    {.name = "--contact", .value = "VERTEX:EDGE", .example = "B3:A0",
     .commands = EXPLAIN, INTO(take_contact, contact),
     .help = "The mosaic map to draw: B3:A0 has vertex 3 of the second part's hull on edge 0 of "
             "the first's (default: the answer's)"},
    {.name = "--json",
     .commands = EVERY, INTO(take_flag, json),
     .help = "Print JSON in place of the summary"},
    {.name = "--stats",
     .commands = PAIRING, INTO(take_flag, stats),
     .help = "Also say how much work the search did"},
    {.name = "--quiet", .alias = "-q",
     .commands = EVERY, INTO(take_flag, quiet),
     .help = "Show no notes and no progress"},
    {.name = "--help", .alias = "-h",
     .commands = EVERY, INTO(take_flag, help),
     .help = "Show this help"},
    {0},
};
/* clang-format on */

bool option_repeats(const Option *option) {
  return option->take == take_word || option->take == take_angles_of ||
         option->take == take_quantity;
}

bool is_slip_for(const char *typed, const char *word) {
  size_t typed_end = strlen(typed);
  size_t word_end = strlen(word);
  size_t same = 0;
  while (typed[same] && typed[same] == word[same])
    same++;
  if (same == typed_end)
    return same >= 3;
  while (typed_end > same && word_end > same && typed[typed_end - 1] == word[word_end - 1]) {
    typed_end--;
    word_end--;
  }
  return typed_end - same <= 2 && word_end - same <= 2;
}

static const char *without_dashes(const char *name) { return name + strspn(name, "-"); }

static const Option *option_named(const char *name) {
  for (const Option *option = OPTIONS; option->name; option++)
    if (strcmp(name, option->name) == 0 || (option->alias && strcmp(name, option->alias) == 0))
      return option;
  return NULL;
}

static Exit refuse_option(const Command *command, const char *name) {
  if (option_named(name))
    return COMPLAIN(BAD_INPUT, "%s is not an option of %s; see hullpack %s --help", name,
                    command->name, command->name);
  for (const Option *option = OPTIONS; option->name; option++)
    if ((option->commands & command->bit) &&
        is_slip_for(without_dashes(name), without_dashes(option->name)))
      return COMPLAIN(BAD_INPUT, "unknown option %s; did you mean %s? See hullpack %s --help", name,
                      option->name, command->name);
  return COMPLAIN(BAD_INPUT, "unknown option %s; see hullpack %s --help", name, command->name);
}

/* Takes "--name", "--name=value" or "--name value", and leaves *at on the last argument used. */
static Exit parse_option(Settings *settings, char ***at, char **end) {
  char name[100];
  const char *equals = strchr(**at, '=');
  snprintf(name, sizeof name, "%.*s", (int)strcspn(**at, "="), **at);
  const Option *option = option_named(name);
  if (!option || !(option->commands & settings->command->bit))
    return refuse_option(settings->command, name);
  const char *text = equals ? equals + 1 : NULL;
  if (option->value && !text) {
    if (*at + 1 == end || option_named((*at)[1]))
      return COMPLAIN(BAD_INPUT, "%s needs a value; for example %s %s", name, name,
                      option->example);
    text = *++*at;
  }
  return option->take(option, text, (char *)settings + option->field);
}

static Exit check_operands(const Settings *settings) {
  const Command *command = settings->command;
  size_t count = settings->sources.count;
  if (count > 0 && (command->most_operands == 0 || count <= command->most_operands))
    return DONE;
  return COMPLAIN(BAD_INPUT, "%s: hullpack %s %s\nFor example: hullpack %s %s",
                  count ? "too many files; usage" : "no file was given; usage", command->name,
                  command->operands, command->name, command->examples[0]);
}

Exit settings_parse(Settings *settings, const Command *command, int count, char **arguments) {
  *settings = (Settings){.command = command,
                         .sources.items = calloc((size_t)count + 1, sizeof(const char *)),
                         .read = HP_READ_OPTIONS_INIT,
                         .solve = HP_OPTIONS_INIT,
                         .gap = NAN,
                         .margin = NAN,
                         .shard.count = 1};
  if (!settings->sources.items)
    return OUT_OF_MEMORY();
  bool options_ended = false;
  for (char **at = arguments, **end = arguments + count; at < end && !settings->help; at++) {
    const char *word = *at;
    if (options_ended || word[0] != '-' || word[1] == '\0' || word[1] == '#')
      settings->sources.items[settings->sources.count++] = word;
    else if (strcmp(word, "--") == 0)
      options_ended = true;
    else
      CHECK(parse_option(settings, &at, end));
  }
  return settings->help ? DONE : check_operands(settings);
}

void settings_free(Settings *settings) {
  free(settings->sources.items);
  for (const Option *option = OPTIONS; option->name; option++)
    if (option_repeats(option))
      free(((Words *)((char *)settings + option->field))->items);
}
