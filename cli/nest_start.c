#include "nest_start.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* Only a regular file can be looked into without using up its bytes. */
static bool opens_like_layout(const char *path) {
  static const char OPENING[] = "{\"format\": \"hullpack-nest\"";
  char bytes[sizeof OPENING - 1];
  struct stat file;
  FILE *stream = stat(path, &file) == 0 && S_ISREG(file.st_mode) ? fopen(path, "rb") : NULL;
  if (!stream)
    return false;
  bool same =
      fread(bytes, sizeof bytes, 1, stream) == 1 && memcmp(bytes, OPENING, sizeof bytes) == 0;
  fclose(stream);
  return same;
}

Exit start_check_sources(const Settings *settings) {
  for (size_t i = 0; i < settings->sources.count; i++) {
    const char *path = settings->sources.items[i];
    if (opens_like_layout(path))
      return COMPLAIN(BAD_INPUT,
                      "%s is a layout, not parts; to carry on from it, give the files that it was "
                      "made from and --start %s",
                      path, path);
  }
  return DONE;
}

Exit start_read(NestCommand *command) {
  const char *path = command->settings->start;
  if (!path)
    return DONE;
  FILE *stream = fopen(path, "rb");
  if (!stream)
    return COMPLAIN(BAD_INPUT, "--start %s: cannot open: %s; check the name", path,
                    strerror(errno));
  hp_error error;
  hp_status status = hp_read_layout(stream, path, command->selection.items,
                                    command->selection.count, &command->start, &error);
  fclose(stream);
  CHECK(exit_of(status, &error));
  if (command->start->sheet_count == 0)
    return COMPLAIN(BAD_INPUT,
                    "%s: none of its parts is in this job; give the files, units and reading "
                    "options that it was made with, or leave out --start",
                    path);
  if (command->start->dropped > 0)
    note("%s: %s of its copies are left out, as their parts are gone or have changed shape", path,
         figure_count(command->start->dropped).text);
  return DONE;
}

/* Any roll will do for a roll, and a remnant is known by its area. The search itself checks that
 * the copies lie on it. */
static bool is_same_stock(const hp_stock *a, const hp_stock *b) {
  if (a->remnant && b->remnant)
    return fabs(hp_part_describe(a->remnant)->area / hp_part_describe(b->remnant)->area - 1) <
           1e-12;
  if (a->remnant || b->remnant)
    return false;
  return a->length == b->length && (a->width == b->width || stock_is_roll(a));
}

/* The same place in the list is tried first, since two stocks may be alike. */
static Exit find_stock(const NestCommand *command, size_t saved, size_t *index) {
  const StockList *list = &command->stock;
  const hp_stock *wanted = &command->start->stocks[saved];
  for (size_t i = 0; i < list->count; i++) {
    *index = (saved + i) % list->count;
    if (is_same_stock(wanted, &list->stocks[*index]))
      return DONE;
  }
  return COMPLAIN(
      BAD_INPUT, "%s was laid out on other stock (%s); give that too, or leave out --start",
      command->settings->start, figure_stock_size(wanted, command->selection.units).text);
}

Exit start_sheets(const NestCommand *command, size_t fabric, hp_sheet **sheets, size_t *count) {
  const hp_saved_layout *start = command->start;
  *sheets = NULL;
  *count = 0;
  if (!start)
    return DONE;
  *sheets = calloc(start->sheet_count, sizeof **sheets);
  if (!*sheets)
    return OUT_OF_MEMORY();
  for (size_t i = 0; i < start->sheet_count; i++) {
    hp_sheet sheet = start->sheets[i];
    CHECK(find_stock(command, sheet.stock, &sheet.stock));
    if (command->selection.choices[sheet.copies[0].part].fabric == fabric)
      (*sheets)[(*count)++] = sheet;
  }
  return DONE;
}
