#include "outputs.h"

#include "staged.h"

#include <errno.h>
#include <glob.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

hp_format output_format(const char *path) { return hp_ending_of(path)->format; }

static Exit refuse_ending(const Command *command, const char *path) {
  say("%s: the name does not end in a format that %s writes. Use one of:", path, command->name);
  for (const hp_ending *ending = hp_endings(); ending->text; ending++)
    if (command->formats & FORMAT_BIT(ending->format))
      fprintf(stderr, "  %-14s %s\n", ending->text, ending->help);
  if (strcmp(path, "-") == 0)
    fputs("For standard output, use --json.\n", stderr);
  return BAD_INPUT;
}

Exit outputs_check(const Settings *settings) {
  unsigned formats = 0;
  for (size_t i = 0; i < settings->outputs.count; i++) {
    const char *path = settings->outputs.items[i];
    const hp_ending *ending = hp_ending_of(path);
    if (!ending || !(settings->command->formats & FORMAT_BIT(ending->format)))
      return refuse_ending(settings->command, path);
    CHECK(staged_try(path));
    formats |= FORMAT_BIT(ending->format);
  }
  if (settings->r12 && !(formats & FORMAT_BIT(HP_FORMAT_CUT_DXF)))
    return COMPLAIN(BAD_INPUT, "--r12 is for DXF files; name one, as in -o parts.dxf");
  if (settings->per_sheet && !(formats & CUTTING_FORMATS))
    return COMPLAIN(BAD_INPUT, "--per-sheet is for files to cut; name one, as in -o job.dxf");
  return DONE;
}

/* ---- A file for each sheet ---- */

static bool is_per_sheet(const Settings *settings, const char *path) {
  return settings->per_sheet && (FORMAT_BIT(output_format(path)) & CUTTING_FORMATS);
}

typedef struct SheetPath {
  char text[PATH_MAX + 32]; /* so that one that is too long is refused, and not cut short */
} SheetPath;

/* job.dxf gives job-1.dxf for sheet 0. */
static SheetPath sheet_path(const char *path, size_t sheet) {
  size_t stem = strlen(path) - strlen(hp_ending_of(path)->text);
  SheetPath numbered;
  snprintf(numbered.text, sizeof numbered.text, "%.*s-%zu%s", (int)stem, path, sheet + 1,
           path + stem);
  return numbered;
}

/* ---- Inputs are spared ---- */

static Exit spare(const char *path, const struct stat *in, const char *input) {
  struct stat out;
  if (stat(path, &out) == 0 && out.st_dev == in->st_dev && out.st_ino == in->st_ino)
    return COMPLAIN(BAD_INPUT, "-o %s would overwrite the input %s; choose another name", path,
                    input);
  return DONE;
}

/* The number of sheets is not yet known, so any file that a sheet could be named is looked at. */
static Exit spare_from_sheets(const char *path, const struct stat *in, const char *input) {
  char pattern[2 * PATH_MAX + 32];
  size_t stem = strlen(path) - strlen(hp_ending_of(path)->text);
  size_t size = 0;
  for (size_t i = 0; i < stem && i < PATH_MAX; i++) {
    if (strchr("*?[\\", path[i]))
      pattern[size++] = '\\';
    pattern[size++] = path[i];
  }
  snprintf(pattern + size, sizeof pattern - size, "-[1-9]*%s", path + stem);
  glob_t found;
  Exit status = DONE;
  if (glob(pattern, 0, NULL, &found) == 0)
    for (size_t i = 0; i < found.gl_pathc && status == DONE; i++)
      status = spare(found.gl_pathv[i], in, input);
  globfree(&found);
  return status;
}

Exit outputs_spare(const Settings *settings, const char *input) {
  struct stat in;
  bool piped = strcmp(input, "-") == 0;
  if ((piped ? fstat(STDIN_FILENO, &in) : stat(input, &in)) != 0 || !S_ISREG(in.st_mode))
    return DONE;
  for (size_t i = 0; i < settings->outputs.count; i++) {
    const char *path = settings->outputs.items[i];
    CHECK((is_per_sheet(settings, path) ? spare_from_sheets
                                        : spare)(path, &in, piped ? "on standard input" : input));
  }
  return DONE;
}

/* ---- Writing ---- */

/* A result on its way into its files. */
typedef struct Delivery {
  const Settings *settings;
  ResultWriter *writer;
  SheetWriter *sheet_writer;
  const void *result;
  Staged **files;
  size_t file_count;
} Delivery;

/* `sheet` is NULL for the whole result. */
static Exit stage(Delivery *delivery, const char *path, const size_t *sheet) {
  hp_format format = output_format(path);
  if (format == HP_FORMAT_CUT_DXF && delivery->settings->r12)
    format = HP_FORMAT_CUT_DXF_R12;
  CHECK(staged_open(path, &delivery->files[delivery->file_count]));
  Staged *staged = delivery->files[delivery->file_count++];
  FILE *stream = staged_stream(staged);
  hp_error error;
  hp_status status = sheet
                         ? delivery->sheet_writer(stream, format, delivery->result, *sheet, &error)
                         : delivery->writer(stream, format, delivery->result, &error);
  if (status == HP_OK)
    return staged_close(staged);
  return COMPLAIN(FAILED, "%s: %s; no file was changed", path, error.message);
}

static Exit deliver(Delivery *delivery, size_t sheet_count) {
  const Words *paths = &delivery->settings->outputs;
  for (size_t i = 0; i < paths->count; i++) {
    const char *path = paths->items[i];
    if (!delivery->sheet_writer || !is_per_sheet(delivery->settings, path)) {
      CHECK(stage(delivery, path, NULL));
      continue;
    }
    for (size_t sheet = 0; sheet < sheet_count; sheet++)
      CHECK(stage(delivery, sheet_path(path, sheet).text, &sheet));
    if (access(sheet_path(path, sheet_count).text, F_OK) == 0)
      say("%s is left from an earlier job; do not cut it, or any after it, with this one",
          sheet_path(path, sheet_count).text);
  }
  for (size_t i = 0; i < delivery->file_count; i++)
    CHECK(staged_commit(delivery->files[i]));
  return DONE;
}

Exit outputs_write_sheets(const Settings *settings, ResultWriter *writer, SheetWriter *sheet_writer,
                          const void *result, size_t sheet_count) {
  Staged **files = calloc(settings->outputs.count * (sheet_count + 1) + 1, sizeof(Staged *));
  if (!files)
    return OUT_OF_MEMORY();
  Delivery delivery = {settings, writer, sheet_writer, result, files, 0};
  Exit status = deliver(&delivery, sheet_count);
  while (delivery.file_count > 0) /* the newest is the quickest to find */
    staged_free(files[--delivery.file_count]);
  free(files);
  return status;
}

Exit outputs_write(const Settings *settings, ResultWriter *writer, const void *result) {
  return outputs_write_sheets(settings, writer, NULL, result, 0);
}

Exit outputs_print_json(ResultWriter *writer, const void *result) {
  hp_error error;
  hp_status status = writer(stdout, HP_FORMAT_JSON, result, &error);
  return ferror(stdout) ? stdout_check() : exit_of(status, &error);
}

static void print_name(const Settings *settings, const char *path, size_t sheet_count) {
  bool split = is_per_sheet(settings, path);
  print_plain(stdout, split ? sheet_path(path, 0).text : path);
  if (split && sheet_count > 1) {
    fputs(" to ", stdout);
    print_plain(stdout, sheet_path(path, sheet_count - 1).text);
  }
}

void outputs_print_sheet_names(const Settings *settings, size_t sheet_count) {
  unsigned written = 0;
  for (size_t i = 0; i < settings->outputs.count; i++) {
    const hp_ending *ending = hp_ending_of(settings->outputs.items[i]);
    fputs(i ? "Wrote " : "\nWrote ", stdout);
    print_name(settings, settings->outputs.items[i], sheet_count);
    printf(": %s.\n", ending->help);
    written |= FORMAT_BIT(ending->format);
  }
  if ((written & CUTTING_FORMATS) && sheet_count > 1 && !settings->per_sheet)
    puts("The sheets lie side by side; --per-sheet gives each a file to cut of its own.");
  if ((written & FORMAT_BIT(HP_FORMAT_PICTURE)) && !(written & CUTTING_FORMATS) &&
      (settings->command->formats & CUTTING_FORMATS))
    puts("For a file to cut, end its name in .cut.svg or .dxf.");
}

void outputs_print_names(const Settings *settings) { outputs_print_sheet_names(settings, 1); }

Exit stdout_check(void) {
  if (fflush(stdout) == 0 && !ferror(stdout))
    return DONE;
  if (errno == EPIPE)
    return FAILED; /* the reader has seen enough, as with `| head` */
  return COMPLAIN(FAILED, "cannot write to standard output: %s", strerror(errno));
}
