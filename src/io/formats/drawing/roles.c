#include "formats/drawing/roles.h"

#include "formats/drawing/layer_names.h"
#include "text/ascii.h"
#include "text/colour.h"
#include "text/number.h"

#include <stdio.h>
#include <string.h>

bool layer_is_listed(const char *layer, const char *layers) {
  for (const char *at = layer ? layers : NULL; at; at = strchr(at, ',')) {
    at = skip_spaces(at + (*at == ','));
    const char *after = ascii_after(at, layer);
    if (after && (*skip_spaces(after) == ',' || !*skip_spaces(after)))
      return true;
  }
  return false;
}

hp_status assumptions_parse(const char *list, Assumptions *assumptions, hp_error *error) {
  *assumptions = (Assumptions){0};
  const struct {
    const char *words;
    bool *flag;
  } kinds[] = {{"border borders", &assumptions->border},
               {"bends bend", &assumptions->bends},
               {"seams seam", &assumptions->seams},
               {"reliefs relief", &assumptions->reliefs}};
  while (list && *(list += strspn(list, ", "))) {
    char word[40];
    size_t size = strcspn(list, ", ");
    snprintf(word, sizeof word, "%.*s", (int)(size < sizeof word ? size : sizeof word), list);
    size_t kind = 0;
    while (kind < COUNT_OF(kinds) && !ascii_among(word, kinds[kind].words))
      kind++;
    if (kind == COUNT_OF(kinds))
      return FAIL(error, HP_ERROR_ARGUMENT,
                  "'%s' cannot be assumed; use border, bends, seams or reliefs", word);
    *kinds[kind].flag = true;
    list += size;
  }
  return HP_OK;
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

/* How the file suggests that a path be read. */
static PathReading suggested(const Pen *pen, LayerKind layer) {
  if (pen->role == ROLE_SLIT)
    return (PathReading){.use = USE_SLIT};
  bool marked = pen->role == ROLE_UNKNOWN ? pen->linetype != NULL : pen->role == ROLE_MARKING;
  if (!marked && (pen->role != ROLE_UNKNOWN || layer <= LAYER_CUT))
    return (PathReading){.use = USE_CUT, .certain = pen->role == ROLE_CUT || layer == LAYER_CUT};
  return (PathReading){
      .use = USE_MARKING, .named = true, .provisional = !marked && layer == LAYER_EITHER};
}

static hp_status follow_choice(const Drawing *drawing, const hp_read_options *options,
                               PathReading *readings, hp_error *error) {
  bool any = false;
  for (size_t i = 0; i < drawing->paths.count; i++) {
    const Path *path = &drawing->paths.items[i];
    bool chosen;
    TRY(is_chosen(&path->pen, options, &chosen, error));
    readings[i] = (PathReading){.use = chosen ? USE_CUT : USE_MARKING, .certain = chosen};
    any = any || (chosen && path->count);
  }
  return any ? HP_OK : refuse_choice(drawing, error);
}

/* The kind of each layer is looked up once: a drawing has many paths and few layers. */
static hp_status follow_file(const Drawing *drawing, PathReading *readings, hp_error *error) {
  uint8_t *kinds = calloc(drawing->names.texts.count + 1, 1); /* 1 more than each, once known */
  if (!kinds)
    return FAIL_MEMORY(error);
  bool any_cut = false;
  for (size_t i = 0; i < drawing->paths.count; i++) {
    const Path *path = &drawing->paths.items[i];
    const char *layer = path->pen.layer;
    uint8_t *kind = &kinds[layer ? names_find(&drawing->names, layer) + 1 : 0];
    *kind = *kind ? *kind : (uint8_t)(layer_kind(layer) + 1);
    readings[i] = suggested(&path->pen, (LayerKind)(*kind - 1));
    any_cut = any_cut || ((readings[i].use == USE_CUT || readings[i].provisional) && path->count);
  }
  free(kinds);
  /* Where there is nothing but markings, they are what is to be cut. */
  for (size_t i = 0; !any_cut && i < drawing->paths.count; i++)
    readings[i] = (PathReading){.use = USE_CUT};
  return HP_OK;
}

hp_status roles_choose(const Drawing *drawing, const hp_read_options *options,
                       PathReading *readings, hp_error *error) {
  return roles_are_chosen(options) ? follow_choice(drawing, options, readings, error)
                                   : follow_file(drawing, readings, error);
}

void roles_tell(const Drawing *drawing, const PathReading *readings, hp_document *document) {
  CommaList layers = {""};
  for (size_t i = 0; i < drawing->paths.count; i++) {
    const Pen *pen = &drawing->paths.items[i].pen;
    if (!readings[i].named || !drawing->paths.items[i].count)
      continue;
    char layer[sizeof layers.text / 2];
    snprintf(layer, sizeof layer, "layer %s", pen->layer ? pen->layer : "0");
    comma_list_add(&layers, pen->linetype ? "dashed lines" : layer);
  }
  if (*layers.text)
    document_note(document, "taken for markings: %s; --layers or --colours chooses what is cut",
                  layers.text);
}
