/* What a job is cut from: as --roll and --sheet say, or else as a file does. */
#ifndef HULLPACK_CLI_STOCK_H
#define HULLPACK_CLI_STOCK_H

#include "figures.h"
#include "selection.h"

#include <hullpack/nest_io.h>

/* Starts zeroed. Whatever happens, end with stock_list_free. */
typedef struct StockList {
  hp_stock stocks[HP_MAX_STOCKS];
  const char *names[HP_MAX_STOCKS]; /* of remnants; else NULL */
  size_t count;
  /* What --sheet made, which is ours to free. */
  hp_part *remnants[HP_MAX_STOCKS];
  char *remnant_names[HP_MAX_STOCKS];
  Selection drawings;
} StockList;

/* Takes the stock of the options, or else of the layout to start from, which may be NULL, or else
 * of the parts' files. Refuses one that has no room inside the margin. */
Exit stock_list_read(StockList *list, Selection *parts, const Settings *settings,
                     const hp_saved_layout *start, double margin);
void stock_list_free(StockList *list);

/* Reads the length that an option gives, in the parts' units. Parts without units take its unit. */
Exit stock_length(Selection *parts, const char *option, const char *text, double *length);

bool stock_is_roll(const hp_stock *stock);

/* Such as "2500 × 1250 mm", or for a roll "1500 mm wide". */
Figure figure_stock_size(const hp_stock *stock, hp_units units);

#endif
