/* Takes the placements of a layout's sheets out of its JSON as the text goes by. A tree of a
 * million placements would take a gigabyte; this way each is parsed alone, and the tree has empty
 * lists. */
#ifndef HULLPACK_READBACK_SHEET_FILTER_H
#define HULLPACK_READBACK_SHEET_FILTER_H

#include <stdbool.h>
#include <stddef.h>

/* Gets the text of one placement, which need not be sound, and its sheet's index. NULL stands for
 * one that is too long to be a placement. */
typedef void TakePlacement(const char *text, size_t size, size_t sheet, void *user);

/* Starts zeroed, but for `take` and `user`. */
typedef struct SheetFilter {
  TakePlacement *take;
  void *user;

  bool in_string, escaped;
  size_t depth; /* of brackets */
  bool in_sheets, in_placements, after_comma;
  size_t sheet_count;
  size_t string_size, text_size;
  char string[16];  /* the start of the last one, which before a bracket is its key */
  char text[32768]; /* of the placement that is going by; its name may hold a long path */
} SheetFilter;

/* Filters the next bytes in place, and returns how many are left. Line ends are always left, so
 * that a parser's messages have the right line. */
size_t sheet_filter_run(SheetFilter *filter, char *bytes, size_t size);

#endif
