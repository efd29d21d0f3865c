#include "nest_summary.h"

#include "progress.h"
#include "signals.h"
#include "table.h"

#include <math.h>

enum { MOST_ROWS = 25, MOST_UNPLACED_NAMED = 10 };

Figure figure_stock_amount(const hp_layout *layout, double amount, hp_units units) {
  if (layout->measure == HP_MEASURE_SHEETS)
    return figure_plural((uint64_t)ceil(amount), "sheet", "sheets");
  return (layout->measure == HP_MEASURE_AREA ? figure_area : figure_length)(amount, units);
}

/* To the fourth digit of the sheet's length. */
static double free_end_of(const hp_sheet *sheet) {
  double step = pow(10, floor(log10(sheet->length)) - 3);
  return round(sheet->free_end / step) * step;
}

/* ---- The table of sheets ---- */

enum { NUMBER, TIMES, REMNANT, SIZE, COPIES, UTILIZATION, FREE_END, COLUMNS };

static const Column HEADINGS[COLUMNS] = {
    [NUMBER] = {"sheet", true},     [TIMES] = {"cut", true},
    [REMNANT] = {"remnant", false}, [SIZE] = {"size", false},
    [COPIES] = {"copies", true},    [UTILIZATION] = {"utilization", true},
    [FREE_END] = {"free end", true}};

typedef struct SheetTable {
  const NestCommand *command;
  const hp_layout *layout;
  size_t first_number; /* of the layout's first sheet, in the whole job */
} SheetTable;

/* A long table loses its middle, since the last sheet is the one with the free end. */
static const char *sheet_cell(const void *data, size_t row, size_t column, Figure *scratch) {
  const SheetTable *table = data;
  size_t count = table->layout->sheet_count;
  if (count > MOST_ROWS && row == MOST_ROWS - 2)
    return column == NUMBER ? "..." : "";
  size_t index = row == MOST_ROWS - 1 ? count - 1 : row;
  const hp_sheet *sheet = &table->layout->sheets[index];
  const StockList *stock = &table->command->stock;
  switch (column) {
  case NUMBER:
    *scratch = figure_of("%zu", table->first_number + index);
    break;
  case TIMES:
    *scratch = figure_of("%s ×", figure_count(sheet->count).text);
    break;
  case REMNANT:
    return stock->names[sheet->stock] ? stock->names[sheet->stock] : "";
  case SIZE:
    *scratch = figure_stock_size(&stock->stocks[sheet->stock], (hp_units){0});
    break;
  case COPIES:
    *scratch = figure_count(sheet->copy_count);
    break;
  case UTILIZATION:
    *scratch = figure_percent(sheet->parts_area / sheet->stock_area);
    break;
  default:
    *scratch = figure_measure(free_end_of(sheet));
  }
  return scratch->text;
}

/* ---- The figures of one marker ---- */

/* A line for each stock that is used, which is what to order. */
static void print_sheets_used(const NestCommand *command, const hp_layout *layout) {
  const StockList *list = &command->stock;
  uint64_t used[HP_MAX_STOCKS] = {0};
  for (size_t i = 0; i < layout->sheet_count; i++)
    used[layout->sheets[i].stock] += layout->sheets[i].count;
  const char *label = "Sheets";
  for (size_t i = 0; i < list->count; i++) {
    const hp_stock *stock = &list->stocks[i];
    if (used[i] == 0)
      continue;
    Figure spare = stock->count > used[i]
                       ? figure_of("; %s left", figure_count(stock->count - used[i]).text)
                       : (Figure){""};
    print_line(label, figure_of("%s of %s%s%s", figure_count(used[i]).text,
                                figure_stock_size(stock, command->selection.units).text,
                                stock->remnant ? " (remnant)" : "", spare.text));
    label = "";
  }
}

static Figure figure_utilization(const hp_layout *layout, const hp_stock *last_stock) {
  const hp_sheet *last = &layout->sheets[layout->sheet_count - 1];
  Figure whole = figure_percent(layout->parts_area / layout->stock_area);
  double free_area = last_stock->remnant ? 0 : last->free_end * last->width * (double)last->count;
  if (free_area < 1e-3 * layout->stock_area)
    return whole;
  return figure_of("%s; %s if the free end is kept for another job", whole.text,
                   figure_percent(layout->parts_area / (layout->stock_area - free_area)).text);
}

static Figure figure_bound(const hp_layout *layout, hp_units units) {
  Figure bound = figure_stock_amount(layout, layout->lower_bound, units);
  double excess = layout->value - layout->lower_bound;
  if (layout->unplaced_count > 0)
    return figure_of("%s, for the copies that are placed", bound.text);
  if (layout->proof == HP_PROOF_OPTIMAL)
    return figure_of("%s, so this is optimal", bound.text);
  if (layout->measure == HP_MEASURE_SHEETS)
    return figure_of("%s; no layout can save more than %s", bound.text,
                     figure_count((uint64_t)excess).text);
  return figure_of("%s; no layout can save more than %s", bound.text,
                   figure_percent(excess / layout->value).text);
}

static void print_marker(const NestCommand *command, const hp_marker *marker, size_t first_number) {
  const hp_layout *layout = marker->layout;
  const hp_sheet *last = &layout->sheets[layout->sheet_count - 1];
  const hp_stock *stock = &command->stock.stocks[last->stock];
  hp_units units = command->selection.units;
  if (command->marker_count > 1 || *marker->fabric) {
    printf("%-14s", "Fabric");
    print_plain(stdout, *marker->fabric ? marker->fabric : "(not named)");
    putchar('\n');
  }
  if (stock_is_roll(stock)) {
    print_line("Length", figure_of("%s of a roll %s", figure_length(layout->value, units).text,
                                   figure_stock_size(stock, units).text));
  } else {
    size_t rows = layout->sheet_count < MOST_ROWS ? layout->sheet_count : MOST_ROWS;
    table_print(stdout, HEADINGS, COLUMNS, rows, sheet_cell,
                &(SheetTable){command, layout, first_number});
    putchar('\n');
    print_sheets_used(command, layout);
    if (layout->measure == HP_MEASURE_AREA)
      print_line("Their area", figure_area(layout->value, units));
    print_line("Free end",
               figure_of("%s of the last sheet", figure_length(free_end_of(last), units).text));
  }
  print_line("Utilization", figure_utilization(layout, stock));
  print_line("Lower bound", figure_bound(layout, units));
}

/* ---- The whole job ---- */

static void print_terms(const NestCommand *command) {
  const Selection *selection = &command->selection;
  uint64_t kinds = 0;
  for (size_t i = 0; i < selection->count; i++)
    kinds += selection->items[i]->quantity > 0;
  Figure copies = figure_of("%s of %s", figure_count(command->copy_count).text,
                            figure_plural(kinds, "part", "parts").text);
  if (command->unplaced_count > 0)
    copies = figure_of("%s, of which %s NOT PLACED", copies.text,
                       figure_plural(command->unplaced_count, "is", "are").text);
  print_line("Copies", copies);
  if (command->settings->solve.gap > 0)
    print_line("Gap", figure_length(command->settings->solve.gap, selection->units));
  if (command->options.margin > 0)
    print_line("Margin", figure_length(command->options.margin, selection->units));
}

void nest_print_summary(const NestCommand *command) {
  bool proved = true;
  for (size_t i = 0, number = 1; i < command->marker_count; i++) {
    const hp_layout *layout = command->markers[i].layout;
    print_marker(command, &command->markers[i], number);
    number += layout->sheet_count;
    proved = proved && layout->proof != HP_PROOF_STOPPED;
    if (command->marker_count > 1)
      putchar('\n');
  }
  print_terms(command);
  selection_print_file_angles(&command->selection);
  if (interrupt_requested())
    puts(advice_on_stopping(command->settings));
  else if (!proved)
    printf("This is the best layout found; more %s or another --seed may improve it.\n",
           command->options.effort > 0 ? "--effort" : "--time-limit");
}

void nest_report_unplaced(const NestCommand *command) {
  const Selection *selection = &command->selection;
  say("the stock ran out, and %s not placed; add sheets, or a --sheet without a count:",
      figure_plural(command->unplaced_count, "copy is", "copies are").text);
  size_t named = 0;
  for (size_t i = 0; i < selection->count; i++) {
    uint64_t count = 0;
    for (size_t m = 0; m < command->marker_count; m++)
      if (command->markers[m].layout->unplaced_count > 0)
        count += command->markers[m].layout->unplaced[i];
    if (count > 0 && named++ < MOST_UNPLACED_NAMED)
      say("  %s of %s#%s", figure_count(count).text, selection->choices[i].path,
          selection->items[i]->id);
  }
  if (named > MOST_UNPLACED_NAMED)
    say("  and %zu more parts, which the JSON and the CSV list", named - MOST_UNPLACED_NAMED);
}
