#include "outputs.h"

#include "staged.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

const Ending ENDINGS[] = {
    {".svg", HP_FORMAT_PICTURE, "a picture to look at"},
    {".cut.svg", HP_FORMAT_CUT_SVG, "SVG to cut, at true size"},
    {".dxf", HP_FORMAT_CUT_DXF, "DXF to cut, at true size"},
    {".html", HP_FORMAT_HTML, "a page to explore"},
    {".json", HP_FORMAT_JSON, "what --json prints"},
    {".jsonl", HP_FORMAT_JSON, "what --json prints"},
    {".csv", HP_FORMAT_CSV, "a table for a spreadsheet"},
    {".wkt", HP_FORMAT_WKT, "polygons as well-known text"},
    {".geojson", HP_FORMAT_GEOJSON, "polygons with their figures"},
    {0},
};

/* The last that fits, since ".cut.svg" also ends in ".svg". */
static const Ending *ending_of(const char *path) {
  const Ending *found = NULL;
  size_t length = strlen(path);
  for (const Ending *ending = ENDINGS; ending->text; ending++) {
    size_t size = strlen(ending->text);
    if (size <= length && strcasecmp(path + length - size, ending->text) == 0)
      found = ending;
  }
  return found;
}

hp_format output_format(const char *path) { return ending_of(path)->format; }

static Exit refuse_ending(const Command *command, const char *path) {
  say("%s: the name does not end in a format that %s writes. Use one of:", path, command->name);
  for (const Ending *ending = ENDINGS; ending->text; ending++)
    if (command->formats & FORMAT_BIT(ending->format))
      fprintf(stderr, "  %-9s %s\n", ending->text, ending->help);
  if (strcmp(path, "-") == 0)
    fputs("For standard output, use --json.\n", stderr);
  return BAD_INPUT;
}

Exit outputs_check(const Settings *settings) {
  bool has_dxf = false;
  for (size_t i = 0; i < settings->outputs.count; i++) {
    const char *path = settings->outputs.items[i];
    const Ending *ending = ending_of(path);
    if (!ending || !(settings->command->formats & FORMAT_BIT(ending->format)))
      return refuse_ending(settings->command, path);
    CHECK(staged_try(path));
    has_dxf = has_dxf || ending->format == HP_FORMAT_CUT_DXF;
  }
  if (settings->r12 && !has_dxf)
    return COMPLAIN(BAD_INPUT, "--r12 is for DXF files; name one, as in -o parts.dxf");
  return DONE;
}

Exit outputs_spare(const Settings *settings, const char *input) {
  struct stat in;
  struct stat out;
  bool piped = strcmp(input, "-") == 0;
  if ((piped ? fstat(STDIN_FILENO, &in) : stat(input, &in)) != 0 || !S_ISREG(in.st_mode))
    return DONE;
  for (size_t i = 0; i < settings->outputs.count; i++) {
    const char *path = settings->outputs.items[i];
    if (stat(path, &out) == 0 && out.st_dev == in.st_dev && out.st_ino == in.st_ino)
      return COMPLAIN(BAD_INPUT, "-o %s would overwrite the input %s; choose another name", path,
                      piped ? "on standard input" : input);
  }
  return DONE;
}

static Exit stage(const Settings *settings, const char *path, ResultWriter *writer,
                  const void *result, Staged **staged) {
  hp_format format = output_format(path);
  if (format == HP_FORMAT_CUT_DXF && settings->r12)
    format = HP_FORMAT_CUT_DXF_R12;
  CHECK(staged_open(path, staged));
  hp_error error;
  hp_status status = writer(staged_stream(*staged), format, result, &error);
  if (status == HP_OK)
    return staged_close(*staged);
  return COMPLAIN(FAILED, "%s: %s; no file was changed", path, error.message);
}

Exit outputs_write(const Settings *settings, ResultWriter *writer, const void *result) {
  const Words *paths = &settings->outputs;
  Staged **files = calloc(paths->count + 1, sizeof(Staged *));
  if (!files)
    return OUT_OF_MEMORY();
  Exit status = DONE;
  for (size_t i = 0; i < paths->count && status == DONE; i++)
    status = stage(settings, paths->items[i], writer, result, &files[i]);
  for (size_t i = 0; i < paths->count && status == DONE; i++)
    status = staged_commit(files[i]);
  for (size_t i = 0; i < paths->count; i++)
    staged_free(files[i]);
  free(files);
  return status;
}

Exit outputs_print_json(ResultWriter *writer, const void *result) {
  hp_error error;
  hp_status status = writer(stdout, HP_FORMAT_JSON, result, &error);
  return ferror(stdout) ? stdout_check() : exit_of(status, &error);
}

void outputs_print_names(const Settings *settings) {
  unsigned written = 0;
  for (size_t i = 0; i < settings->outputs.count; i++) {
    const Ending *ending = ending_of(settings->outputs.items[i]);
    fputs(i ? "Wrote " : "\nWrote ", stdout);
    print_plain(stdout, settings->outputs.items[i]);
    printf(": %s.\n", ending->help);
    written |= FORMAT_BIT(ending->format);
  }
  unsigned cutting = FORMAT_BIT(HP_FORMAT_CUT_SVG) | FORMAT_BIT(HP_FORMAT_CUT_DXF);
  if ((written & FORMAT_BIT(HP_FORMAT_PICTURE)) && !(written & cutting) &&
      (settings->command->formats & cutting))
    puts("For a file to cut, end its name in .cut.svg or .dxf.");
}

Exit stdout_check(void) {
  if (fflush(stdout) == 0 && !ferror(stdout))
    return DONE;
  if (errno == EPIPE)
    return FAILED; /* the reader has seen enough, as with `| head` */
  return COMPLAIN(FAILED, "cannot write to standard output: %s", strerror(errno));
}
