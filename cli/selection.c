/* From sources to parts. */
#include "selection.h"

#include "outputs.h"

#include <hullpack/job_io.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST_LISTED = 40 }; /* parts in one message */

typedef struct OpenFile {
  struct OpenFile *next;
  hp_document *document;
  char *assume; /* what a job list's line had assumed, if that opened it */
  char path[];
} OpenFile;

/* Later files are converted as they are read. Earlier ones stated no units to convert from. */
static void adopt_units(Selection *selection, const OpenFile *newest) {
  selection->units = hp_document_item(newest->document, 0)->units;
  if (!selection->units.name)
    return;
  for (const OpenFile *file = newest->next; file; file = file->next)
    note("%s: it states no units, and is taken to be in %s", file->path, selection->units.name);
  for (size_t i = 0; i < selection->count; i++)
    selection->choices[i].item.units = selection->units;
}

/* Remnants are not compared, and count as different. */
static bool same_stock(const hp_job_terms *a, const hp_job_terms *b) {
  bool same = a->stock_count == b->stock_count;
  for (size_t i = 0; same && i < a->stock_count; i++) {
    const hp_stock *first = &a->stocks[i];
    const hp_stock *second = &b->stocks[i];
    same = first->length == second->length && first->width == second->width &&
           first->count == second->count && first->remnant == second->remnant;
  }
  return same;
}

static void adopt_terms(Selection *selection, const OpenFile *file) {
  const hp_job_terms *stated = hp_document_terms(file->document);
  hp_job_terms *terms = &selection->terms;
  terms->gap = fmax(terms->gap, stated->gap);
  terms->margin = fmax(terms->margin, stated->margin);
  if (stated->stock_count > 0 && terms->stock_count == 0) {
    terms->stocks = stated->stocks;
    terms->stock_count = stated->stock_count;
    selection->stock_path = file->path;
  } else if (stated->stock_count > 0 && !same_stock(terms, stated)) {
    selection->other_stock_path = file->path;
  }
}

static Exit read_file(Selection *selection, const Settings *settings, OpenFile *file) {
  hp_read_options options = settings->read;
  bool shared = settings->command->bit != PARTS;
  if (!options.units)
    options.units = selection->units.name;
  if (strcmp(file->path, "-") == 0 && isatty(STDIN_FILENO))
    note("reading from the keyboard; end with Ctrl-D");
  hp_error error;
  CHECK(exit_of(hp_read_file(file->path, &options, &file->document, &error), &error));
  for (size_t i = 0; i < hp_document_note_count(file->document); i++)
    note("%s", hp_document_note(file->document, i));
  if (shared && !selection->units.name)
    adopt_units(selection, file);
  adopt_terms(selection, file);
  return DONE;
}

static Exit open_file(Selection *selection, const Settings *settings, const char *path,
                      const OpenFile **opened) {
  for (*opened = selection->files; *opened; *opened = (*opened)->next)
    if (strcmp((*opened)->path, path) == 0)
      return DONE;
  size_t size = strlen(path) + 1;
  OpenFile *file = calloc(1, sizeof *file + size);
  if (!file)
    return OUT_OF_MEMORY();
  memcpy(file->path, path, size);
  file->next = selection->files;
  *opened = selection->files = file;
  selection->file_count++;
  CHECK(outputs_spare(settings, path));
  return read_file(selection, settings, file);
}

static Exit choose(Selection *selection, const char *path, const hp_item *item) {
  if (selection->count == selection->capacity) {
    size_t capacity = 2 * selection->capacity + 2;
    Choice *choices = realloc(selection->choices, capacity * sizeof *choices);
    if (!choices)
      return OUT_OF_MEMORY();
    selection->choices = choices;
    selection->capacity = capacity;
  }
  selection->choices[selection->count++] = (Choice){.item = *item, .path = path};
  return DONE;
}

static Exit refuse_id(const OpenFile *file, const char *id) {
  size_t count = hp_document_item_count(file->document);
  say("%s has no part '%s'; choose from these ids:", file->path, id);
  for (size_t i = 0; i < count && i < MOST_LISTED; i++) {
    fputs(i ? ", " : "  ", stderr);
    print_plain(stderr, hp_document_item(file->document, i)->id);
  }
  if (count > MOST_LISTED)
    fprintf(stderr, " and %zu more, which hullpack parts lists", count - MOST_LISTED);
  fputc('\n', stderr);
  return BAD_INPUT;
}

/* A job list's cells lose their outer spaces, which an id in a drawing may have. */
static const hp_item *find_item(const hp_document *document, const char *id) {
  const hp_item *found = hp_document_find(document, id);
  size_t length = strlen(id);
  for (size_t i = 0; !found && i < hp_document_item_count(document); i++) {
    const hp_item *item = hp_document_item(document, i);
    const char *own = item->id + strspn(item->id, " ");
    if (strncmp(own, id, length) == 0 && !own[length + strspn(own + length, " ")])
      found = item;
  }
  return found;
}

/* One part of a file, or all for a NULL id. */
static Exit add_parts(Selection *selection, const Settings *settings, const char *path,
                      const char *id) {
  const OpenFile *file;
  CHECK(open_file(selection, settings, path, &file));
  if (id) {
    const hp_item *item = find_item(file->document, id);
    return item ? choose(selection, file->path, item) : refuse_id(file, id);
  }
  for (size_t i = 0; i < hp_document_item_count(file->document); i++)
    CHECK(choose(selection, file->path, hp_document_item(file->document, i)));
  return DONE;
}

static bool is_file(const char *path) { return strcmp(path, "-") == 0 || access(path, F_OK) == 0; }

/* A file's name and an id may both hold '#', so the longest name that exists is the file's. If none
 * does, the shortest is the one to report. */
static Exit add_file(Selection *selection, const Settings *settings, const char *source) {
  char *path = strdup(source);
  if (!path)
    return OUT_OF_MEMORY();
  const char *id = NULL;
  for (char *mark; (mark = strrchr(path, '#')) && mark > path && !is_file(path);) {
    *mark = '\0';
    id = source + (mark - path) + 1;
  }
  Exit status = add_parts(selection, settings, path, id);
  free(path);
  return status;
}

/* A file is read once, so its first line in a list says what is assumed of it. */
static Exit open_assuming(Selection *selection, const Settings *settings, const hp_job_line *line) {
  Settings own = *settings;
  own.read.assume = line->assume;
  size_t count = selection->file_count;
  const OpenFile *file;
  CHECK(open_file(selection, &own, line->path, &file));
  if (selection->file_count > count) {
    selection->files->assume = strdup(line->assume);
    return selection->files->assume ? DONE : OUT_OF_MEMORY();
  }
  if (file->assume && strcmp(file->assume, line->assume) == 0)
    return DONE;
  return COMPLAIN(BAD_INPUT, "%s has been read without assuming '%s'; say that on its first line",
                  file->path, line->assume);
}

static Exit add_line(Selection *selection, const Settings *settings, const hp_job_line *line) {
  size_t first = selection->count;
  if (line->assume && !settings->read.assume)
    CHECK(open_assuming(selection, settings, line));
  CHECK(add_parts(selection, settings, line->path, line->id));
  for (size_t i = first; i < selection->count; i++) {
    Choice *choice = &selection->choices[i];
    if (line->has_quantity)
      choice->item.quantity = line->quantity;
    hp_error error;
    CHECK(exit_of(choice_set_rules(choice, line->angles, line->mirror, &error), &error));
  }
  return DONE;
}

static Exit add_list(Selection *selection, const Settings *settings, const char *path,
                     const hp_job_list *list) {
  CHECK(outputs_spare(settings, path));
  for (size_t i = 0; i < hp_job_list_count(list); i++) {
    const hp_job_line *line = hp_job_list_line(list, i);
    Exit status = add_line(selection, settings, line);
    if (status != DONE)
      return COMPLAIN(status, "%s, line %zu: this line asked for it", path, line->line);
  }
  return DONE;
}

Exit selection_add_source(Selection *selection, const Settings *settings, const char *source) {
  hp_job_list *list;
  hp_error error;
  CHECK(exit_of(hp_read_job_list(source, &list, &error), &error));
  Exit status =
      list ? add_list(selection, settings, source, list) : add_file(selection, settings, source);
  hp_job_list_free(list);
  return status;
}

static Exit add_sources(Selection *selection, const Settings *settings) {
  for (size_t i = 0; i < settings->sources.count; i++)
    CHECK(selection_add_source(selection, settings, settings->sources.items[i]));
  return DONE;
}

Exit selection_read(Selection *selection, Settings *settings) {
  CHECK(add_sources(selection, settings));
  return selection_finish(selection, settings);
}

/* As a shell takes it. */
static void print_source(const Choice *choice) {
  const char *awkward = " \t\"$&()*;<>?[\\]`{|}~!";
  const char *quote =
      strpbrk(choice->path, awkward) || strpbrk(choice->item.id, awkward) ? "'" : "";
  fprintf(stderr, " %s", quote);
  print_plain(stderr, choice->path);
  fputc('#', stderr);
  print_plain(stderr, choice->item.id);
  fputs(quote, stderr);
}

static Exit refuse_many(const Selection *selection, const char *command) {
  say("%s needs one part or two, and there are %zu:\n", command, selection->count);
  selection_print(stderr, selection, MOST_LISTED);
  fprintf(stderr, "\nChoose with FILE#ID, as in:\n  hullpack %s", command);
  print_source(&selection->choices[0]);
  print_source(&selection->choices[selection->file_count > 1 ? selection->count - 1 : 1]);
  fputs("\nTo see them, use hullpack parts -o parts.svg; to pair them all, hullpack match;\n"
        "to put them all in the least hull, box or square, hullpack pack.\n",
        stderr);
  return BAD_INPUT;
}

Exit selection_read_pair(Selection *selection, Settings *settings) {
  CHECK(add_sources(selection, settings));
  if (selection->count > 2)
    return refuse_many(selection, settings->command->name);
  if (selection->count == 1) /* its copy, under the same rules */
    CHECK(add_sources(selection, settings));
  CHECK(selection_finish(selection, settings));
  return selection_require_one_fabric(selection, settings);
}

Exit selection_read_one(Selection *selection, Settings *settings) {
  CHECK(add_sources(selection, settings));
  if (selection->count == 1)
    return selection_finish(selection, settings);
  const char *command = settings->command->name;
  say("%s needs one part, and there are %zu:\n", command, selection->count);
  selection_print(stderr, selection, MOST_LISTED);
  fprintf(stderr, "\nChoose with FILE#ID, as in:\n  hullpack %s", command);
  print_source(&selection->choices[0]);
  fputs("\nTo see them, use hullpack parts -o parts.svg; to lay them all out, hullpack nest.\n",
        stderr);
  return BAD_INPUT;
}

void selection_free(Selection *selection) {
  for (size_t i = 0; i < selection->count; i++)
    hp_part_free(selection->choices[i].ruled);
  while (selection->files) {
    OpenFile *file = selection->files;
    selection->files = file->next;
    hp_document_free(file->document);
    free(file->assume);
    free(file);
  }
  free(selection->choices);
  free(selection->fabrics);
  free(selection->items);
  free(selection->parts);
}
