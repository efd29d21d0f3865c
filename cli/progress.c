#include "progress.h"

#include "figures.h"
#include "messages.h"
#include "outputs.h"
#include "signals.h"

#include <math.h>
#include <time.h>

static Figure describe_pairs(const hp_progress *progress) {
  if (progress->total == 0)
    return figure_of("%s", figure_duration(progress->seconds).text);
  double share = (double)progress->done / (double)progress->total;
  Figure pairs = figure_of("%s of %s pairs", figure_count(progress->done).text,
                           figure_count(progress->total).text);
  if (progress->done == 0)
    return pairs;
  return figure_of("%s, about %s left", pairs.text,
                   figure_duration(progress->seconds * (1 - share) / share).text);
}

static Figure describe_bounds(const hp_progress *progress) {
  if (!isfinite(progress->hull_area) || !(progress->lower_bound > 0))
    return (Figure){""};
  if (progress->total > 0) /* the time left must fit in 80 columns too */
    return figure_of("within %s, ",
                     figure_percent(progress->hull_area / progress->lower_bound - 1).text);
  return figure_of("area %s, bound %s (%s apart), ", figure_measure(progress->hull_area).text,
                   figure_measure(progress->lower_bound).text,
                   figure_percent(progress->hull_area / progress->lower_bound - 1).text);
}

static bool on_progress(const hp_progress *progress, void *user) {
  (void)user;
  if (progress->seconds > PATIENCE)
    status_show("%s%s; Ctrl-C stops", describe_bounds(progress).text,
                describe_pairs(progress).text);
  return !interrupt_requested();
}

hp_options progress_options(const Settings *settings) {
  interrupt_defer();
  hp_options options = settings->solve;
  options.progress = on_progress;
  return options;
}

double clock_now(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/* Rough costs of writing, in seconds. */
#define FILE_COST 0.01
#define COPY_COST 1.5e-6
#define VERTEX_COST 2e-7 /* in a file to cut, or a picture */

double search_seconds(const Settings *settings, double limit, const Selection *selection,
                      bool all_copies) {
  double copies = 0;
  double vertices = 0;
  for (size_t i = 0; all_copies && i < selection->count; i++) {
    const hp_item *item = selection->items[i];
    copies += (double)item->quantity;
    vertices += (double)item->quantity * (double)hp_part_describe(item->part)->outline.count;
  }
  double writing = settings->json ? COPY_COST * copies : 0;
  for (size_t i = 0; i < settings->outputs.count; i++) {
    hp_format format = output_format(settings->outputs.items[i]);
    bool drawn = format == HP_FORMAT_PICTURE || (FORMAT_BIT(format) & CUTTING_FORMATS);
    writing += FILE_COST + COPY_COST * copies + (drawn ? VERTEX_COST * vertices : 0);
  }
  /* Sheets that repeat are written once, so the guess can be far too high. */
  double left = limit - (clock_now() - settings->began);
  return fmax(left - fmin(writing, left / 3), 1e-9);
}

const char *advice_on_stopping(const Settings *settings) {
  if (interrupt_requested())
    return "Interrupted: this is the best so far.";
  if (settings->solve.method == HP_METHOD_PAPER)
    return "The paper's method can miss the optimum; leave out --method for a proof.";
  return "This is the best found in the time; a longer --time-limit may improve it.";
}
