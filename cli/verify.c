/* hullpack verify */
#include "figures.h"
#include "outputs.h"

#include <hullpack/verify.h>

#include <errno.h>
#include <string.h>

enum { MOST_FAULTS_SHOWN = 50 };

static hp_status write_verdict(FILE *stream, hp_format format, const void *verdict,
                               hp_error *error) {
  (void)format;
  return hp_write_verdict(stream, verdict, error);
}

/* Of a layout, a pattern or a pack. */
static void print_sound_copies(const hp_verdict *verdict) {
  puts("OK: no overlap, the gap and the margin are kept, and the figures are as stated.");
  puts("The placements obey their parts' rules.");
  printf("Measured %s: value %s", figure_plural(verdict->copy_count, "copy", "copies").text,
         figure_measure(verdict->value).text);
  if (verdict->pair_count > 0)
    printf(", least distance %s", figure_measure(verdict->distance).text);
  puts(".");
  if (verdict->unplaced_count > 0)
    printf("As the result says, %s not placed.\n",
           figure_plural(verdict->unplaced_count, "copy is", "copies are").text);
}

static bool is_of_pairs(const hp_verdict *verdict) {
  return strcmp(verdict->format, "hullpack-result") == 0 ||
         strcmp(verdict->format, "hullpack-match") == 0;
}

static void print_sound_pairs(const hp_verdict *verdict) {
  puts("OK: no overlap, the gap is kept, and the areas are as stated.");
  puts(verdict->rules_checked ? "The placements fit the parts and obey their rules."
                              : "The result does not record its parts, so their placements and "
                                "rules were not checked.");
  printf("Measured %s pair%s: hull area %s", figure_count(verdict->pair_count).text,
         verdict->pair_count == 1 ? "" : "s", figure_measure(verdict->hull_area).text);
  if (verdict->pair_count > 0)
    printf(", least distance %s", figure_measure(verdict->distance).text);
  puts(".");
}

static Exit report(const hp_verdict *verdict, const char *name, bool json) {
  size_t count = verdict->fault_count;
  for (size_t i = 0; i < count && i < MOST_FAULTS_SHOWN; i++)
    say("%s: %s", name, verdict->faults[i]);
  if (json)
    CHECK(outputs_print_json(write_verdict, verdict));
  else if (count == 0)
    (is_of_pairs(verdict) ? print_sound_pairs : print_sound_copies)(verdict);
  else
    printf("FAILED: %s fault%s. Do not use this result; make it afresh from the parts.\n",
           figure_count(count).text, count == 1 ? "" : "s");
  return count ? FAULT_FOUND : DONE;
}

Exit verify_run(Settings *settings) {
  const char *path = settings->sources.items[0];
  bool piped = strcmp(path, "-") == 0;
  const char *name = piped ? "standard input" : path;
  FILE *stream = piped ? stdin : fopen(path, "r");
  if (!stream)
    return COMPLAIN(BAD_INPUT, "%s: cannot open: %s; check the name", path, strerror(errno));
  hp_verdict *verdict;
  hp_error error;
  hp_status status = hp_verify(stream, name, &verdict, &error);
  if (!piped)
    fclose(stream);
  CHECK(exit_of(status, &error));
  Exit outcome = report(verdict, name, settings->json);
  hp_verdict_free(verdict);
  return outcome;
}
