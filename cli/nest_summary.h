/* What `nest` tells a buyer: how much stock, how well it is used, and what is left of it. */
#ifndef HULLPACK_CLI_NEST_SUMMARY_H
#define HULLPACK_CLI_NEST_SUMMARY_H

#include "nest_command.h"

void nest_print_summary(const NestCommand *command);

/* Names the copies that the stock had no room for, on standard error. */
void nest_report_unplaced(const NestCommand *command);

/* An amount of stock in the layout's measure, such as "1250 mm" or "3 sheets". */
Figure figure_stock_amount(const hp_layout *layout, double amount, hp_units units);

#endif
