#include "nest_checkpoint.h"

#include "progress.h"

#include <math.h>
#include <stdlib.h>

#define LEAST_INTERVAL 0.25 /* seconds */
#define WRITING_SHARE 0.03  /* of the search's time, at most */

/* Files to cut wait for the end, so that no machine picks up a layout that is still changing. */
Exit checkpoints_init(Checkpoints *checkpoints, const Settings *settings) {
  if (!settings->checkpoints)
    return DONE;
  checkpoints->settings = *settings;
  Words *kept = &checkpoints->settings.outputs;
  *kept = (Words){calloc(settings->outputs.count + 1, sizeof *kept->items), 0};
  if (!kept->items)
    return OUT_OF_MEMORY();
  for (size_t i = 0; i < settings->outputs.count; i++)
    if (!(FORMAT_BIT(output_format(settings->outputs.items[i])) & CUTTING_FORMATS))
      kept->items[kept->count++] = settings->outputs.items[i];
  if (kept->count == 0)
    return COMPLAIN(BAD_INPUT, "--checkpoints is for a result or a picture, not a file to cut; "
                               "name one, as in -o job.json");
  return DONE;
}

void checkpoints_free(Checkpoints *checkpoints) { free(checkpoints->settings.outputs.items); }

static LayoutScore score_of(const hp_layout *layout) {
  return (LayoutScore){layout->parts_area, layout->value,
                       layout->sheets[layout->sheet_count - 1].free_end};
}

static bool same_score(LayoutScore a, LayoutScore b) {
  return a.parts_area == b.parts_area && a.value == b.value && a.free_end == b.free_end;
}

void checkpoints_offer(Checkpoints *checkpoints, ResultWriter *writer, const hp_nested_job *job) {
  LayoutScore score = score_of(job->markers[0].layout);
  double began = clock_now();
  if (checkpoints->settings.outputs.count == 0 || began < checkpoints->due ||
      same_score(score, checkpoints->written))
    return;
  if (outputs_write(&checkpoints->settings, writer, job) != DONE) {
    say("the search goes on without checkpoints");
    checkpoints->due = INFINITY;
    return;
  }
  checkpoints->written = score;
  checkpoints->due = began + fmax(LEAST_INTERVAL, (clock_now() - began) / WRITING_SHARE);
}
