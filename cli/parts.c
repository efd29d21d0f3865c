/* hullpack parts */
#include "figures.h"
#include "outputs.h"
#include "selection.h"
#include "table.h"

#include <math.h>

static hp_status write_parts(FILE *stream, hp_format format, const void *result, hp_error *error) {
  const Selection *selection = result;
  return hp_write_parts(stream, format, selection->items, selection->count, error);
}

static Figure figure_stock(const hp_stock *stock, hp_units units) {
  if (isinf(stock->length))
    return figure_of("a roll, %s wide", figure_length(stock->width, units).text);
  size_t flaws = stock->remnant ? hp_part_describe(stock->remnant)->hole_count : 0;
  return figure_of("%s %s%s of %s × %s%s",
                   stock->count ? figure_count(stock->count).text : "unlimited",
                   stock->remnant ? "remnant" : "sheet", stock->count == 1 ? "" : "s",
                   figure_measure(stock->length).text, figure_length(stock->width, units).text,
                   flaws ? ", with flaws" : "");
}

static void print_terms(const Selection *selection) {
  enum { MOST_STOCKS = 10 };
  const hp_job_terms *terms = &selection->terms;
  for (size_t i = 0; i < terms->stock_count && i < MOST_STOCKS; i++)
    print_line(i ? "" : "Stock", figure_stock(&terms->stocks[i], selection->units));
  if (terms->stock_count > MOST_STOCKS)
    print_line("", figure_of("and %zu more", terms->stock_count - MOST_STOCKS));
  if (terms->gap > 0)
    print_line("Gap", figure_length(terms->gap, selection->units));
  if (terms->margin > 0)
    print_line("Margin", figure_length(terms->margin, selection->units));
}

static void print_summary(const Selection *selection, const Settings *settings) {
  selection_print(stdout, selection, selection->count);
  printf("\n%s part%s.\n", figure_count(selection->count).text, selection->count == 1 ? "" : "s");
  print_terms(selection);
  outputs_print_names(settings);
}

static Exit list_parts(Selection *selection, Settings *settings) {
  CHECK(selection_read(selection, settings));
  CHECK(outputs_write(settings, write_parts, selection));
  if (settings->json)
    return outputs_print_json(write_parts, selection);
  print_summary(selection, settings);
  return DONE;
}

Exit parts_run(Settings *settings) {
  Selection selection = {0};
  Exit status = list_parts(&selection, settings);
  selection_free(&selection);
  return status;
}
