#include "stock.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

bool stock_is_roll(const hp_stock *stock) { return !stock->remnant && isinf(stock->length); }

static hp_point size_of(const hp_stock *stock) {
  return stock->remnant ? ring_size(hp_part_describe(stock->remnant)->hull)
                        : (hp_point){stock->length, stock->width};
}

Figure figure_stock_size(const hp_stock *stock, hp_units units) {
  if (stock_is_roll(stock))
    return figure_of("%s wide", figure_length(stock->width, units).text);
  return figure_sides(size_of(stock), units);
}

static void share_units(Selection *parts, hp_units units) {
  if (parts->units.name || !units.name)
    return;
  note("the parts state no units, so they take the stock's (%s); --units gives them others",
       units.name);
  parts->units = units;
  for (size_t i = 0; i < parts->count; i++)
    parts->choices[i].item.units = units;
}

Exit stock_length(Selection *parts, const char *option, const char *text, double *length) {
  hp_units units = parts->units;
  hp_error error;
  if (hp_length_parse(text, &units, length, &error) != HP_OK)
    return COMPLAIN(BAD_INPUT, "%s '%s': %s; write it as 1500 or 60in", option, text,
                    error.message);
  if (*length == 0)
    return COMPLAIN(BAD_INPUT, "%s '%s': stock of no width has no area", option, text);
  share_units(parts, units);
  return DONE;
}

static Exit add_stock(StockList *list, hp_stock stock, const char *name) {
  if (list->count == HP_MAX_STOCKS)
    return COMPLAIN(BAD_INPUT, "more than the limit of %d sizes of sheet and remnants",
                    HP_MAX_STOCKS);
  list->stocks[list->count] = stock;
  list->names[list->count++] = name;
  return DONE;
}

/* ---- --sheet ---- */

static Exit add_size(StockList *list, Selection *parts, const char *text) {
  hp_units units = parts->units;
  hp_stock stock;
  hp_error error;
  if (hp_sheet_parse(text, &units, &stock, &error) != HP_OK)
    return COMPLAIN(BAD_INPUT,
                    "--sheet '%s': %s; write it as 2500x1250, 96x48in:10 or, for a remnant, "
                    "FILE#ID",
                    text, error.message);
  share_units(parts, units);
  return add_stock(list, stock, NULL);
}

/* FILE#ID without the folder, from malloc. */
static char *name_of(const Choice *choice) {
  const char *slash = strrchr(choice->path, '/');
  char *name;
  return asprintf(&name, "%s#%s", slash ? slash + 1 : choice->path, choice->item.id) < 0 ? NULL
                                                                                         : name;
}

/* Each part of the source is a remnant. A `count` of 0 leaves it the file's quantity. */
static Exit add_remnants(StockList *list, Selection *parts, const Settings *settings,
                         const char *source, uint64_t count) {
  /* The parts' layers, colours and format say nothing about this file. */
  Settings plain = *settings;
  plain.read = (hp_read_options)HP_READ_OPTIONS_INIT;
  plain.read.units = parts->units.name;
  plain.read.join_tolerance = settings->read.join_tolerance;
  plain.read.curve_tolerance = settings->read.curve_tolerance;
  plain.read.dpi = settings->read.dpi;
  Selection *drawings = &list->drawings;
  size_t first = drawings->count;
  CHECK(selection_add_source(drawings, &plain, source));
  share_units(parts, drawings->units);
  for (size_t i = first; i < drawings->count; i++) {
    const hp_item *item = &drawings->choices[i].item;
    if (count == 0 && item->quantity == 0)
      continue;
    CHECK(add_stock(list, (hp_stock){.count = count ? count : item->quantity}, NULL));
    size_t last = list->count - 1;
    list->names[last] = list->remnant_names[last] = name_of(&drawings->choices[i]);
    if (!list->names[last])
      return OUT_OF_MEMORY();
    hp_error error;
    CHECK(exit_of(hp_remnant_create(item, &list->remnants[last], &error), &error));
    list->stocks[last].remnant = list->remnants[last];
  }
  return DONE;
}

/* A size starts like a number, and has no ending or id as a file's name would. */
static bool looks_like_size(const char *text) {
  const char *dot = strrchr(text, '.');
  bool has_ending = dot && dot[1] && !strchr("0123456789xX ", dot[1]);
  return strchr("0123456789+-.xX ", text[0]) && !has_ending && !strpbrk(text, "#/");
}

static Exit add_sheet(StockList *list, Selection *parts, const Settings *settings,
                      const char *text) {
  if (looks_like_size(text))
    return add_size(list, parts, text);
  const char *colon = strrchr(text, ':');
  bool counted = colon && !colon[1 + strspn(colon + 1, "-0123456789")] && access(text, F_OK) != 0;
  double count = 0;
  if (counted && !(hp_number_parse(colon + 1, &count) && count >= 1 && count <= HP_MAX_QUANTITY))
    return COMPLAIN(BAD_INPUT,
                    "--sheet '%s': the number after ':' must be a whole number from 1 to a billion",
                    text);
  char *source = strndup(text, counted ? (size_t)(colon - text) : strlen(text));
  if (!source)
    return OUT_OF_MEMORY();
  Exit status = add_remnants(list, parts, settings, source, (uint64_t)count);
  free(source);
  if (status == BAD_INPUT)
    say("--sheet takes a size, such as 2500x1250, or the drawing of a remnant");
  return status;
}

/* ---- The whole list ---- */

static Exit add_all(StockList *list, const hp_stock *stocks, const char *const *names,
                    size_t count) {
  for (size_t i = 0; i < count; i++)
    CHECK(add_stock(list, stocks[i], names ? names[i] : NULL));
  return DONE;
}

static Exit gather(StockList *list, Selection *parts, const Settings *settings,
                   const hp_saved_layout *start) {
  if (settings->roll && settings->sheets.count > 0)
    return COMPLAIN(BAD_INPUT, "a job goes on a roll or on sheets; leave out --roll or --sheet");
  if (settings->roll) {
    hp_stock roll = {.length = INFINITY};
    CHECK(stock_length(parts, "--roll", settings->roll, &roll.width));
    return add_stock(list, roll, NULL);
  }
  for (size_t i = 0; i < settings->sheets.count; i++)
    CHECK(add_sheet(list, parts, settings, settings->sheets.items[i]));
  if (settings->sheets.count > 0)
    return DONE;
  if (start)
    return add_all(list, start->stocks, start->stock_names, start->stock_count);
  if (parts->other_stock_path)
    return COMPLAIN(BAD_INPUT, "%s and %s state different stock; choose with --roll or --sheet",
                    parts->stock_path, parts->other_stock_path);
  return add_all(list, parts->terms.stocks, NULL, parts->terms.stock_count);
}

Exit stock_list_read(StockList *list, Selection *parts, const Settings *settings,
                     const hp_saved_layout *start, double margin) {
  CHECK(gather(list, parts, settings, start));
  if (list->count == 0)
    return COMPLAIN(BAD_INPUT, "nest needs to know the stock: give --roll WIDTH or --sheet "
                               "LENGTHxWIDTH, as in --roll 1500 or --sheet 2500x1250");
  for (size_t i = 0; i < list->count; i++) {
    hp_point size = size_of(&list->stocks[i]);
    if (2 * margin >= fmin(size.x, size.y))
      return COMPLAIN(BAD_INPUT, "a margin of %s on each side leaves nothing of the stock (%s)",
                      figure_length(margin, parts->units).text,
                      figure_stock_size(&list->stocks[i], parts->units).text);
  }
  return DONE;
}

void stock_list_free(StockList *list) {
  for (size_t i = 0; i < list->count; i++) {
    hp_part_free(list->remnants[i]);
    free(list->remnant_names[i]);
  }
  selection_free(&list->drawings);
}
