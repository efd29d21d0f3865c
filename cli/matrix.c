/* hullpack matrix */
#include "figures.h"
#include "job.h"
#include "journal.h"
#include "outputs.h"
#include "progress.h"
#include "staged.h"
#include "table.h"

#include <stdlib.h>
#include <string.h>

/* Somewhere that the rows go. */
typedef struct Sink {
  const char *path; /* NULL for standard output */
  Staged *staged;   /* NULL for standard output and for the journal */
  FILE *stream;
  hp_matrix_writer *writer;
} Sink;

typedef struct Matrix {
  const Settings *settings;
  Selection selection;
  Journal journal;
  Sink *sinks;
  size_t sink_count;
  hp_progress_fn *show_progress;
  hp_progress before; /* the time and pairs of the blocks that are done, and the total */
  Exit failure;       /* within a callback */
  bool interrupted;

  int name_width; /* of the table for people; 0 if there is none */
  uint64_t row_count, stopped_count;
  hp_row best;
} Matrix;

/* ---- For people ---- */

static double utilization(const hp_row *row) { return row->parts_area / row->hull_area; }

static Figure figure_name(const Selection *selection, size_t part) {
  const char *file = job_file_of(selection, part);
  return figure_of("%.58s%s%.58s", file, *file ? "#" : "", selection->items[part]->id);
}

/* The table streams, so its widths cannot wait for the figures. */
static void start_table(Matrix *matrix) {
  for (size_t i = 0; i < matrix->selection.count; i++) {
    int width = width_of(figure_name(&matrix->selection, i).text);
    matrix->name_width = width > matrix->name_width ? width : matrix->name_width;
  }
  matrix->name_width += 2;
}

static void print_name(const Matrix *matrix, Figure name) {
  print_plain(stdout, name.text);
  printf("%*s", matrix->name_width - width_of(name.text), "");
}

static void print_row(const Matrix *matrix, const hp_row *row) {
  status_clear();
  if (matrix->row_count == 0)
    printf("  %-*s%-*s%12s  %11s  status\n", matrix->name_width, "a", matrix->name_width, "b",
           "hull area", "utilization");
  fputs("  ", stdout);
  print_name(matrix, figure_name(&matrix->selection, row->a));
  print_name(matrix, figure_name(&matrix->selection, row->b));
  printf("%12s  %11s  %s\n", figure_measure(row->hull_area).text,
         figure_percent(utilization(row)).text,
         figure_proof(row->proof, row->hull_area, row->lower_bound).text);
}

static void print_summary(const Matrix *matrix) {
  const Selection *selection = &matrix->selection;
  const Settings *settings = matrix->settings;
  uint64_t size = job_pair_count(selection);
  printf("%s%s", matrix->name_width && matrix->row_count ? "\n" : "",
         figure_count(matrix->row_count).text);
  if (matrix->row_count < size)
    printf(" of the %s", figure_count(size).text);
  printf(" pair%s of %s part%s%s%s.\n", size == 1 ? "" : "s", figure_count(selection->count).text,
         size == 1 ? "" : "s", selection->fabric_count > 1 ? ", with the fabrics kept apart" : "",
         settings->solve.convex ? ", packed as convex hulls" : "");
  if (matrix->row_count > 0) {
    print_plain(stdout,
                figure_of("The best is %.50s", figure_name(selection, matrix->best.a).text).text);
    print_plain(stdout, figure_of(" with %.50s", figure_name(selection, matrix->best.b).text).text);
    printf(", at %s utilization.\n", figure_percent(utilization(&matrix->best)).text);
  }
  if (matrix->stopped_count > 0 && settings->solve.method != HP_METHOD_PAPER)
    printf("%s ran out of time; a longer --time-limit may prove or better them.\n",
           figure_count(matrix->stopped_count).text);
  selection_print_file_angles(selection);
  outputs_print_names(settings);
}

/* ---- Sinks ---- */

static Exit sink_failed(const Sink *sink, hp_status status, const hp_error *error) {
  if (status == HP_OK)
    return DONE;
  if (sink->path)
    return COMPLAIN(FAILED, "%s: %s", sink->path, error->message);
  return ferror(stdout) ? stdout_check() : exit_of(status, error);
}

static Exit add_sink(Matrix *matrix, const char *path, FILE *stream) {
  Sink *sink = &matrix->sinks[matrix->sink_count++];
  sink->path = path;
  if (!stream)
    CHECK(staged_open(path, &sink->staged));
  sink->stream = stream ? stream : staged_stream(sink->staged);
  hp_error error;
  hp_status status = hp_matrix_writer_create(
      sink->stream, path ? output_format(path) : HP_FORMAT_JSON, matrix->selection.items,
      matrix->selection.count, &matrix->settings->solve, &sink->writer, &error);
  return sink_failed(sink, status, &error);
}

/* All but the journal, which already has the old rows that these will be given first. */
static Exit add_fresh_sinks(Matrix *matrix) {
  const Words *outputs = &matrix->settings->outputs;
  matrix->sinks = calloc(outputs->count + 1, sizeof *matrix->sinks);
  if (!matrix->sinks)
    return OUT_OF_MEMORY();
  for (size_t i = 0; i < outputs->count; i++)
    if (!matrix->journal.path || strcmp(outputs->items[i], matrix->journal.path) != 0)
      CHECK(add_sink(matrix, outputs->items[i], NULL));
  if (matrix->settings->json)
    return add_sink(matrix, NULL, stdout);
  if (outputs->count == 0)
    start_table(matrix);
  return DONE;
}

static bool take_rows(const hp_row *rows, size_t count, void *user) {
  Matrix *matrix = user;
  for (const Sink *sink = matrix->sinks; sink < matrix->sinks + matrix->sink_count; sink++) {
    hp_error error;
    if (matrix->failure == DONE)
      matrix->failure =
          sink_failed(sink, hp_matrix_writer_add(sink->writer, rows, count, &error), &error);
  }
  for (const hp_row *row = rows; row < rows + count; row++) {
    if (matrix->name_width > 0)
      print_row(matrix, row);
    if (matrix->row_count++ == 0 || utilization(row) > utilization(&matrix->best))
      matrix->best = *row;
    matrix->stopped_count += row->proof == HP_PROOF_STOPPED;
  }
  return matrix->failure == DONE;
}

/* Rows are flushed at each report: at once where they are slow, in bulk where they are quick. */
static bool on_progress(const hp_progress *progress, void *user) {
  Matrix *matrix = user;
  status_clear();
  if (matrix->failure == DONE)
    matrix->failure = journal_flush(&matrix->journal);
  if (matrix->failure == DONE)
    matrix->failure = stdout_check();
  hp_progress overall = *progress;
  overall.seconds += matrix->before.seconds;
  overall.done += matrix->before.done;
  overall.total = matrix->before.total ? matrix->before.total : progress->total;
  return matrix->failure == DONE && matrix->show_progress(&overall, NULL);
}

/* The rows of an interrupted run are no substitute for a file that may hold them all. */
static bool must_spare_old_files(const Matrix *matrix) {
  for (size_t i = 0; i < matrix->sink_count && matrix->interrupted; i++)
    if (matrix->sinks[i].staged && staged_replaces(matrix->sinks[i].staged))
      return true;
  return false;
}

static Exit close_sinks(Matrix *matrix) {
  const Sink *end = matrix->sinks + matrix->sink_count;
  for (const Sink *sink = matrix->sinks; sink < end; sink++) {
    hp_error error;
    CHECK(sink_failed(sink, hp_matrix_writer_finish(sink->writer, &error), &error));
    if (sink->staged)
      CHECK(staged_close(sink->staged));
  }
  CHECK(journal_close(&matrix->journal));
  for (const Sink *sink = matrix->sinks; sink < end; sink++)
    if (sink->staged)
      CHECK(staged_commit(sink->staged));
  return DONE;
}

/* ---- The command ---- */

static Exit replay_journal(Matrix *matrix) {
  const Journal *journal = &matrix->journal;
  if (journal->old_rows == 0)
    return DONE;
  note("%s: resuming after its %s rows", journal->path, figure_count(journal->old_rows).text);
  hp_error error;
  hp_status status =
      hp_read_matrix(journal->path, matrix->selection.items, matrix->selection.count,
                     &matrix->settings->solve, true, take_rows, matrix, NULL, &error);
  CHECK(matrix->failure);
  return exit_of(status, &error);
}

/* The library's matrix has every pair, so those of one fabric are asked for by the block. */
static hp_status solve_in_blocks(Matrix *matrix, PairWalk walk, const hp_options *options,
                                 hp_error *error) {
  static hp_request block[1 << 14];
  for (PairWalk ahead = walk; pair_walk_next(&ahead, block);)
    matrix->before.total++;
  double start = clock_now();
  hp_status status = HP_OK;
  while (status == HP_OK && matrix->before.done < matrix->before.total) {
    size_t count = 0;
    while (count < LENGTH(block) && pair_walk_next(&walk, &block[count]))
      count++;
    status = hp_pack_pairs(matrix->selection.parts, matrix->selection.count, block, count, options,
                           take_rows, matrix, error);
    matrix->before.done += count;
    matrix->before.seconds = clock_now() - start;
  }
  return status;
}

static Exit solve(Matrix *matrix, PairWalk walk) {
  hp_options options = progress_options(matrix->settings);
  matrix->show_progress = options.progress;
  options.progress = on_progress;
  options.user = matrix;
  hp_error error;
  hp_status status = matrix->selection.fabric_count > 1
                         ? solve_in_blocks(matrix, walk, &options, &error)
                         : hp_matrix(matrix->selection.parts, matrix->selection.count, &walk.slice,
                                     &options, take_rows, matrix, &error);
  status_clear();
  CHECK(matrix->failure);
  if (status != HP_ERROR_CANCELLED)
    return exit_of(status, &error);
  matrix->interrupted = true;
  say("interrupted after %s rows; %s", figure_count(matrix->row_count).text,
      matrix->journal.path ? "the same command resumes"
                           : "a run with -o FILE.jsonl could have been resumed");
  return DONE;
}

static Exit tabulate(Matrix *matrix, Settings *settings) {
  CHECK(job_read(&matrix->selection, settings));
  hp_slice slice = {settings->shard.index, hp_matrix_size(matrix->selection.count),
                    settings->shard.count};
  PairWalk walk = pair_walk_start(&matrix->selection, slice);
  CHECK(journal_open(&matrix->journal, settings, &walk));
  CHECK(add_fresh_sinks(matrix));
  CHECK(replay_journal(matrix));
  if (matrix->journal.path)
    CHECK(add_sink(matrix, matrix->journal.path, matrix->journal.stream));

  double start = clock_now();
  CHECK(solve(matrix, walk));
  if (settings->stats)
    say("%s pairs solved in %s", figure_count(matrix->row_count - matrix->journal.old_rows).text,
        figure_duration(clock_now() - start).text);
  if (must_spare_old_files(matrix)) {
    say("so as not to replace an old file with part of a matrix, %s was written",
        matrix->journal.path ? "only the JSON" : "nothing");
    return journal_close(&matrix->journal);
  }
  CHECK(close_sinks(matrix));
  if (!settings->json)
    print_summary(matrix);
  return DONE;
}

Exit matrix_run(Settings *settings) {
  /* With the usual 4 KB, the system calls would cost more than the printing. */
  static char buffer[1 << 16];
  setvbuf(stdout, buffer, _IOFBF, sizeof buffer);

  Matrix matrix = {.settings = settings};
  Exit status = tabulate(&matrix, settings);
  for (size_t i = 0; i < matrix.sink_count; i++) {
    hp_matrix_writer_free(matrix.sinks[i].writer);
    staged_free(matrix.sinks[i].staged);
  }
  free(matrix.sinks);
  journal_free(&matrix.journal);
  selection_free(&matrix.selection);
  return status;
}
