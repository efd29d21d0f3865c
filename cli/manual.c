/* The manual page, in roff. */
#include "help.h"

#include "options.h"
#include "outputs.h"

static void print_roff(const char *text) {
  fputs("\\&", stdout); /* a line may not start with a full stop */
  for (; *text; text++)
    if (*text == '-' || *text == '\\')
      fputs(*text == '-' ? "\\-" : "\\e", stdout);
    else
      putchar(*text);
}

static void print_paragraph(const char *request, const char *text) {
  puts(request);
  print_roff(text);
  putchar('\n');
}

/* Begins an entry such as "--gap D", with its name in bold and its value in italics. */
static void print_term(const char *name, const char *alias, const char *value) {
  fputs(".TP\n\\fB", stdout);
  print_roff(name);
  if (alias) {
    fputs("\\fR, \\fB", stdout);
    print_roff(alias);
  }
  if (value) {
    fputs(" \\fI", stdout);
    print_roff(value);
  }
  fputs("\\fR\n", stdout);
}

/* Ends an entry with the commands that it is for. */
static void print_commands_of(unsigned bits) {
  const char *separator = "\nFor ";
  for (const Command *command = COMMANDS; command->name; command++)
    if (bits & command->bit) {
      printf("%s\\fB%s\\fR", separator, command->name);
      separator = ", ";
    }
  puts(".");
}

static void print_options(void) {
  puts(".SH OPTIONS");
  for (const Option *option = OPTIONS; option->name; option++) {
    if (option->heading)
      printf(".SS %s\n", option->heading);
    print_term(option->name, option->alias, option->value);
    print_roff(option->help);
    putchar('.');
    print_commands_of(option->commands);
  }
}

static void print_endings(void) {
  print_paragraph(".SH OUTPUT FILES", "The ending of the name given to -o chooses its format.");
  for (const hp_ending *ending = hp_endings(); ending->text; ending++) {
    unsigned bits = 0;
    for (const Command *command = COMMANDS; command->name; command++)
      bits |= command->formats & FORMAT_BIT(ending->format) ? command->bit : 0;
    print_term(ending->text, NULL, NULL);
    print_roff(ending->help);
    putchar('.');
    print_commands_of(bits);
  }
}

static void print_examples(void) {
  puts(".SH EXAMPLES\n.EX");
  for (const Command *command = COMMANDS; command->name; command++)
    for (size_t i = 0; i < LENGTH(command->examples) && command->examples[i]; i++) {
      printf("hullpack %s ", command->name);
      print_roff(command->examples[i]);
      putchar('\n');
    }
  puts(".EE");
}

void manual_print(void) {
  printf(".TH HULLPACK 1 \"\" \"Hullpack %s\" \"User Commands\"\n", hp_version());
  puts(".SH NAME\nhullpack \\- nest flat parts on stock, and pack them with proof");
  puts(".SH SYNOPSIS\n.B hullpack\n.I COMMAND SOURCE\\fR... [\\fIOPTION\\fR...]");
  print_paragraph(".SH DESCRIPTION", HELP_PURPOSE);
  print_paragraph(".PP", HELP_SOURCES);
  puts(".SH COMMANDS");
  for (const Command *command = COMMANDS; command->name; command++) {
    print_term(command->name, NULL, command->operands);
    print_roff(command->description);
    putchar('\n');
  }
  print_options();
  print_endings();
  print_paragraph(".SH EXIT STATUS", HELP_EXIT_STATUS);
  print_examples();
}
