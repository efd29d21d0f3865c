#include "formats/garment/style.h"

#include "formats/limits.h"
#include "formats/units.h"
#include "text/ascii.h"
#include "text/number.h"

#include <math.h>
#include <stdlib.h>

/* ---- Lines of text ---- */

/* What follows "key:", in either case. NULL if the line has another key. */
static const char *value_of(const char *text, const char *key) {
  text = ascii_after(skip_spaces(text), key);
  return text && *skip_spaces(text) == ':' ? skip_spaces(skip_spaces(text) + 1) : NULL;
}

static const char *either_value(const char *text, const char *key, const char *other_key) {
  const char *value = value_of(text, key);
  value = value ? value : value_of(text, other_key);
  return value && *value ? value : NULL;
}

static const char *scan_count(const char *text, uint64_t *count) {
  double number = 0;
  text = number_scan(skip_spaces(text), &number);
  if (!text || !(number >= 0 && number <= LIMIT_QUANTITY) || number != floor(number))
    return NULL;
  *count = (uint64_t)number;
  return skip_spaces(text);
}

/* "2", or "1,1" for so many as drawn and so many mirrored. */
static bool read_quantity(PieceData *piece, const char *text) {
  uint64_t counts[2] = {0, 0};
  text = scan_count(text, &counts[0]);
  if (text && *text == ',')
    text = *skip_spaces(text + 1) ? scan_count(text + 1, &counts[1]) : "";
  if (!text || *text)
    return false;
  piece->has_quantity = true;
  piece->quantity = counts[0];
  piece->mirrored = counts[1];
  return true;
}

static bool states_own_rule(const char *text) {
  const char *value = either_value(text, "Rotation", "Tilt");
  value = value ? value : value_of(text, "Flip");
  double number = 1;
  return value && *value && !ascii_among(value, "n no none") &&
         !(number_parse(value, &number) && number == 0);
}

static void read_piece_text(GarmentStyle *style, PieceData *piece, const char *text) {
  const char *name = value_of(text, "Piece Name");
  const char *size = either_value(text, "Size", "Size Name");
  const char *fabric = either_value(text, "Fabric", "Material");
  const char *quantity = either_value(text, "Quantity", "Qty");
  piece->name = name ? name : piece->name;
  piece->size = size && !piece->size ? size : piece->size;
  piece->fabric = fabric && !piece->fabric ? fabric : piece->fabric;
  if (quantity && !read_quantity(piece, quantity) && !style->bad_quantity)
    style->bad_quantity = text;
  if (!style->own_rule && states_own_rule(text))
    style->own_rule = text;
}

void style_read_text(GarmentStyle *style, PieceData *piece, const char *text) {
  const char *units = value_of(text, "Units");
  const char *sample_size = either_value(text, "Sample Size", "Base Size");
  if (units && ascii_among(units, "metric english"))
    style->units = units_named(ascii_equal(units, "metric") ? "mm" : "in");
  style->sample_size = sample_size ? sample_size : style->sample_size;
  style->has_name = style->has_name || value_of(text, "Style Name");
  if (piece)
    read_piece_text(style, piece, text);
}

/* ---- Grading ---- */

/* In either case, and with NULL as "". */
static int compare_texts(const char *a, const char *b) {
  a = a ? a : "";
  b = b ? b : "";
  while (*a && ascii_lower(*a) == ascii_lower(*b)) {
    a++;
    b++;
  }
  return (unsigned char)ascii_lower(*a) - (unsigned char)ascii_lower(*b);
}

static int by_name_and_size(const void *first, const void *second) {
  const PieceData *a = *(PieceData *const *)first;
  const PieceData *b = *(PieceData *const *)second;
  int order = compare_texts(a->name, b->name);
  order = order ? order : compare_texts(a->size, b->size);
  return order ? order : (a->index > b->index) - (a->index < b->index);
}

/* The sample size among the sizes of one name: the one that the style names, or else the first in
 * the file that states a quantity or a fabric. */
static size_t find_sample(const GarmentStyle *style, PieceData *const *sizes, size_t count,
                          bool *named) {
  *named = true;
  for (size_t i = 0; style->sample_size && i < count; i++)
    if (compare_texts(sizes[i]->size, style->sample_size) == 0)
      return i;
  *named = false;
  size_t first = count;
  for (size_t i = 0; i < count; i++)
    if ((sizes[i]->has_quantity || sizes[i]->fabric) &&
        (first == count || sizes[i]->index < sizes[first]->index))
      first = i;
  return first < count ? first : 0;
}

static void inherit(PieceData *piece, const PieceData *sample, bool overrules,
                    hp_document *document) {
  piece->sample = sample->index;
  piece->fabric = piece->fabric ? piece->fabric : sample->fabric;
  if (!sample->has_quantity || (piece->has_quantity && !overrules))
    return;
  if (piece->has_quantity &&
      (piece->quantity != sample->quantity || piece->mirrored != sample->mirrored))
    document_note_once(document,
                       "size %.40s of '%.60s' takes the quantity of the sample size, not its own",
                       piece->size ? piece->size : "''", piece->name);
  piece->has_quantity = true;
  piece->quantity = sample->quantity;
  piece->mirrored = sample->mirrored;
}

static bool same_size(const PieceData *a, const PieceData *b) {
  return compare_texts(a->size, b->size) == 0;
}

/* Different pieces may share a name. The second of one size then goes with the second sample. */
static void grade_sizes(const GarmentStyle *style, PieceData *const *sizes, size_t count,
                        hp_document *document) {
  bool named;
  size_t first_sample = find_sample(style, sizes, count, &named);
  for (size_t i = 0, sample = first_sample; i < count; i++) {
    if (i == 0 || !same_size(sizes[i], sizes[i - 1]))
      sample = first_sample;
    else if (sample + 1 < count && same_size(sizes[sample + 1], sizes[sample]))
      sample++;
    if (!same_size(sizes[i], sizes[sample]))
      inherit(sizes[i], sizes[sample], named, document);
  }
}

void style_grade(const GarmentStyle *style, PieceData **pieces, size_t count,
                 hp_document *document) {
  if (count == 0)
    return;
  for (size_t i = 0; i < count; i++)
    pieces[i]->index = pieces[i]->sample = i;
  qsort((void *)pieces, count, sizeof(PieceData *), by_name_and_size);
  for (size_t first = 0, end = 0; first < count; first = end) {
    while (end < count && compare_texts(pieces[end]->name, pieces[first]->name) == 0)
      end++;
    if (pieces[first]->name && *pieces[first]->name)
      grade_sizes(style, pieces + first, end - first, document);
  }
  if (style->bad_quantity)
    document_note(document, "'%.60s' is not a quantity such as 2 or 1,1, and is ignored",
                  style->bad_quantity);
  if (style->own_rule)
    document_note(document,
                  "a piece's own rule, such as '%.60s', is not applied; give it with --angles-of "
                  "or --mirror-of",
                  style->own_rule);
}
