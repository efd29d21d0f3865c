#include "formats/drawing/roles.h"

#include "text/ascii.h"
#include "text/colour.h"
#include "text/number.h"

#include <stdio.h>
#include <string.h>

#define MARKING_WORDS                                                                              \
  "engrave engraved engraving engravings etch etching score scoring scribe mark marks marking "    \
  "markings bend bends bendline bendlines fold folds crease tangent dim dims dimension "           \
  "dimensions text annotation annotations centerline centerlines centreline centrelines "          \
  "construction hatch"
#define CUT_WORDS "cut cuts cutting outline profile"

bool layer_is_listed(const char *layer, const char *layers) {
  for (const char *at = layer ? layers : NULL; at; at = strchr(at, ',')) {
    at = skip_spaces(at + (*at == ','));
    const char *after = ascii_after(at, layer);
    if (after && (*skip_spaces(after) == ',' || !*skip_spaces(after)))
      return true;
  }
  return false;
}

static bool has_word(const char *name, const char *words) {
  while (name && *name) {
    char word[16];
    size_t size = 0;
    for (; is_letter(*name); name++)
      if (size + 1 < sizeof word)
        word[size++] = *name;
    word[size] = '\0';
    if (size && ascii_among(word, words))
      return true;
    name += *name != '\0';
  }
  return false;
}

/* Reads one colour of a list, and says whether it is this one. NULL if it is no colour. */
static const char *match_colour(const char *at, Colour colour, bool *matches) {
  /* AutoCAD's names, whose green and white are not CSS's. */
  static const char *const names[] = {"red", "yellow", "green", "cyan", "blue", "magenta", "white"};
  double index = 0;
  const char *after = number_scan(at, &index);
  if (after && index >= 1 && index <= INDEX_MAX && index == floor(index)) {
    *matches =
        colour.index ? colour.index == (int)index : colour.rgb == colour_of_index((int)index).rgb;
    return after;
  }
  uint32_t rgb = 0;
  after = colour_scan(at, &rgb);
  bool named = colour.index >= 1 && colour.index <= INDEX_INK;
  *matches =
      after && (rgb == colour.rgb || (named && ascii_after(at, names[colour.index - 1]) == after));
  return after;
}

static hp_status colour_is_listed(Colour colour, const char *colours, bool *listed,
                                  hp_error *error) {
  *listed = false;
  for (const char *at = colours;; at++) {
    bool matches = false;
    at = match_colour(skip_spaces(at), colour, &matches);
    at = at ? skip_spaces(at) : NULL;
    if (!at || (*at && *at != ','))
      return FAIL(error, HP_ERROR_ARGUMENT,
                  "'%.80s' is not a list of colours; write one such as red,#0000ff,7", colours);
    *listed = *listed || matches;
    if (!*at)
      return HP_OK;
  }
}

/* Different texts with commas, as many as a message has room for. */
typedef struct CommaList {
  char text[320];
} CommaList;

static void comma_list_add(CommaList *list, const char *text) {
  size_t used = strlen(list->text);
  if (!text || layer_is_listed(text, list->text) || layer_is_listed("...", list->text))
    return;
  bool fits = used + strlen(text) + sizeof ", , ..." <= sizeof list->text;
  snprintf(list->text + used, sizeof list->text - used, "%s%s", used ? ", " : "",
           fits ? text : "...");
}

static hp_status refuse_choice(const Drawing *drawing, hp_error *error) {
  CommaList layers = {""};
  CommaList colours = {""};
  for (size_t i = 0; i < drawing->paths.count; i++) {
    const Pen *pen = &drawing->paths.items[i].pen;
    char colour[sizeof "#rrggbb"];
    snprintf(colour, sizeof colour, "#%06x", (unsigned)(pen->colour.rgb & 0xFFFFFF));
    comma_list_add(&layers, pen->layer);
    comma_list_add(&colours, colour);
  }
  return FAIL(error, HP_ERROR_INPUT,
              "nothing is drawn in the chosen layers and colours; its layers are: %s; its colours "
              "are: %s",
              *layers.text ? layers.text : "none", colours.text);
}

static hp_status is_chosen(const Pen *pen, const hp_read_options *options, bool *chosen,
                           hp_error *error) {
  *chosen = true;
  if (options->colours)
    TRY(colour_is_listed(pen->colour, options->colours, chosen, error));
  *chosen = *chosen && (!options->layers || layer_is_listed(pen->layer, options->layers));
  return HP_OK;
}

/* The user's choice overrules all that the file suggests. */
static bool is_marking(const Pen *pen, const hp_read_options *options) {
  if (options->layers || options->colours)
    return false;
  if (pen->role != ROLE_UNKNOWN)
    return pen->role == ROLE_MARKING;
  return pen->linetype || (has_word(pen->layer, MARKING_WORDS) && !has_word(pen->layer, CUT_WORDS));
}

hp_status roles_choose(const Drawing *drawing, const hp_read_options *options, bool *cut,
                       hp_document *document, hp_error *error) {
  size_t chosen = 0;
  size_t marked = 0;
  for (size_t i = 0; i < drawing->paths.count; i++) {
    const Path *path = &drawing->paths.items[i];
    TRY(is_chosen(&path->pen, options, &cut[i], error));
    cut[i] = cut[i] && path->count;
    chosen += cut[i];
    marked += cut[i] && is_marking(&path->pen, options);
  }
  if (!chosen)
    return refuse_choice(drawing, error);
  if (marked == chosen) /* then they are what is to be cut */
    return HP_OK;
  CommaList layers = {""};
  for (size_t i = 0; i < drawing->paths.count; i++) {
    const Pen *pen = &drawing->paths.items[i].pen;
    if (!cut[i] || !is_marking(pen, options))
      continue;
    cut[i] = false;
    char layer[sizeof layers.text / 2];
    snprintf(layer, sizeof layer, "layer %s", pen->layer ? pen->layer : "0");
    comma_list_add(&layers, pen->linetype ? "dashed lines" : layer);
  }
  if (*layers.text)
    document_note(document, "taken for markings: %s; --layers or --colours chooses what is cut",
                  layers.text);
  return HP_OK;
}
