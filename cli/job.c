#include "job.h"

#include "outputs.h"

#include <hullpack/job_io.h>

static Exit add_source(Selection *selection, const Settings *settings, const char *source) {
  if (!hp_is_matrix_file(source))
    return selection_add_source(selection, settings, source);
  if (settings->command->bit == MATCH)
    return outputs_spare(settings, source);
  return COMPLAIN(BAD_INPUT, "%s holds the rows of a matrix, not parts; to resume it, use -o %s",
                  source, source);
}

Exit job_read(Selection *selection, Settings *settings) {
  for (size_t i = 0; i < settings->sources.count; i++)
    CHECK(add_source(selection, settings, settings->sources.items[i]));
  if (selection->count == 0)
    return COMPLAIN(BAD_INPUT,
                    "%s holds rows but not their parts; also give the files that matrix was given",
                    settings->sources.items[0]);
  return selection_finish(selection, settings);
}

const char *job_file_of(const Selection *selection, size_t part) {
  return selection->file_count > 1 ? selection->choices[part].path : "";
}

PairWalk pair_walk_start(const Selection *selection, hp_slice slice) {
  return (PairWalk){selection, slice, 0, slice.first};
}

bool pair_walk_next(PairWalk *walk, hp_request *pair) {
  const Choice *choices = walk->selection->choices;
  size_t count = walk->selection->count;
  while (walk->slice.first < walk->slice.end) {
    while (walk->b >= count) /* each line starts with a part and itself */
      walk->b = walk->b - count + ++walk->a;
    *pair = (hp_request){.a = walk->a, .b = walk->b};
    uint64_t left = walk->slice.end - walk->slice.first;
    uint64_t step = walk->slice.step < left ? walk->slice.step : left;
    walk->slice.first += step;
    walk->b += step;
    if (choices[pair->a].fabric == choices[pair->b].fabric)
      return true;
  }
  return false;
}

uint64_t job_pair_count(const Selection *selection) {
  size_t parts[MOST_FABRICS + 1] = {0};
  uint64_t pairs = 0;
  for (size_t i = 0; i < selection->count; i++)
    pairs += ++parts[selection->choices[i].fabric];
  return pairs;
}
