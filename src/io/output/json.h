/* The pieces that all JSON results share. docs/manual/result-format.md describes them. */
#ifndef HULLPACK_OUTPUT_JSON_H
#define HULLPACK_OUTPUT_JSON_H

#include "geometry/ring.h"
#include "output/out.h"

#include <hullpack/read.h>

static inline const char *json_bool(bool value) { return value ? "true" : "false"; }

/* What goes before item `index` of a list. */
static inline const char *json_comma(size_t index) { return index ? ", " : ""; }

/* The same for a long list, in which each item has a line of its own. */
static inline const char *json_line_comma(size_t index) { return index ? ",\n" : "\n"; }

/* null unless the number is finite. */
void json_write_optional(Out *out, double number);

/* [[x, y], ...], open. A NULL placement leaves the points where they are. */
void json_write_ring(Out *out, Ring ring, const hp_placement *placement);

/* The members "outline" and "holes", placed likewise. */
void json_write_rings(Out *out, const hp_part *part, const hp_placement *placement);

/* The members "part", "mirror", "angle" and "translation". */
void json_write_placement(Out *out, const char *id, const hp_placement *placement);

/* {"angles": ..., "mirror": ...} */
void json_write_rules(Out *out, const hp_rules *rules);

/* A part as it was read, with its rules: all that `verify` needs to know of it. */
void json_write_part(Out *out, const hp_item *item);

/* The options that bear on the answer. */
void json_write_options(Out *out, const hp_options *options);

/* The members "fabric" and "size", each after a comma, if the item is a garment piece. */
void json_write_garment(Out *out, const hp_item *item);

#endif
