#include "help.h"

#include "figures.h"
#include "options.h"
#include "outputs.h"

#include <string.h>

enum { PAGE_WIDTH = 80, TERM_WIDTH = 25 };

const char HELP_PURPOSE[] = "Lays flat parts out on the least stock, and packs pairs of them into "
                            "the convex hull of least area, with proof.";
const char HELP_SOURCES[] =
    "A source is FILE, FILE#ID (one part of it) or - (standard input). Hullpack reads DXF, SVG, "
    "WKT, GeoJSON, jagua-rs and sparrow JSON, ESICUP XML, and lists of points. A part with no name "
    "in its file has its 0-based index as id. A FILE may also be a job list: a CSV table with the "
    "columns file, part, quantity, angles and mirror.";
const char HELP_EXIT_STATUS[] =
    "0 an answer; 1 verify found a fault; 2 bad usage or input; 3 a failure to write or allocate; "
    "4 the stock ran out; 130 interrupted, after writing the best so far.";

/* Fills lines with words, when the cursor is already at `indent`. */
static void print_wrapped(FILE *stream, const char *text, int indent) {
  int column = indent;
  while (*text) {
    int length = (int)strcspn(text, " ");
    if (column > indent && column + 1 + length > PAGE_WIDTH)
      column = fprintf(stream, "\n%*s", indent, "") - 1;
    column += fprintf(stream, "%s%.*s", column > indent ? " " : "", length, text);
    text += length + (text[length] == ' ');
  }
  fputc('\n', stream);
}

static void print_entry(FILE *stream, const char *term, const char *text) {
  fprintf(stream, "  %-*s ", TERM_WIDTH - 3, term);
  print_wrapped(stream, text, TERM_WIDTH);
}

void help_print_overview(FILE *stream) {
  print_wrapped(stream, HELP_PURPOSE, 0);
  fputs("\nUsage: hullpack COMMAND SOURCE... [OPTION...]\n\nCommands:\n", stream);
  for (const Command *command = COMMANDS; command->name; command++)
    print_entry(stream, figure_of("%s %s", command->name, command->operands).text,
                command->summary);
  fputs("\nOptions:\n", stream);
  print_entry(stream, "COMMAND --help", "Show a command's options, outputs and examples");
  print_entry(stream, "--version", "Show the version");
  print_entry(stream, "--generate KIND", "Print the manual (man) or completion (bash, zsh)");
  fputc('\n', stream);
  print_wrapped(stream, HELP_SOURCES, 0);
  fputs("\nExamples:\n", stream);
  for (const Command *command = COMMANDS; command->name; command++)
    fprintf(stream, "  hullpack %s %s\n", command->name, command->examples[0]);
  fputs("\nExit status:\n  ", stream);
  print_wrapped(stream, HELP_EXIT_STATUS, 2);
}

static Figure option_term(const Option *option) {
  bool short_alias = option->alias && option->alias[1] != '-';
  Figure names = short_alias ? figure_of("%s, %s", option->alias, option->name)
                             : figure_of("%s", option->name);
  return option->value ? figure_of("%s %s", names.text, option->value) : names;
}

static void print_options(const Command *command) {
  const char *heading = NULL; /* held back until its group has something to show */
  for (const Option *option = OPTIONS; option->name; option++) {
    heading = option->heading ? option->heading : heading;
    if (!(option->commands & command->bit))
      continue;
    if (heading)
      printf("\n%s:\n", heading);
    heading = NULL;
    print_entry(stdout, option_term(option).text, option->help);
  }
}

void help_print_command(const Command *command) {
  printf("Usage: hullpack %s %s [OPTION...]\n\n", command->name, command->operands);
  print_wrapped(stdout, command->description, 0);
  if (command->bit != VERIFY) {
    putchar('\n');
    print_wrapped(stdout, HELP_SOURCES, 0);
  }
  print_options(command);
  if (command->formats)
    puts("\nFiles that -o writes:");
  for (const hp_ending *ending = hp_endings(); ending->text; ending++)
    if (command->formats & FORMAT_BIT(ending->format))
      print_entry(stdout, figure_of("NAME%s", ending->text).text, ending->help);
  puts("\nExamples:");
  for (size_t i = 0; i < LENGTH(command->examples) && command->examples[i]; i++)
    printf("  hullpack %s %s\n", command->name, command->examples[i]);
}
