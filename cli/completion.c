/* Completion scripts for bash and zsh. */
#include "help.h"

#include "options.h"

#include <string.h>

#define PROGRAM_OPTIONS "--help --version --generate"
#define GENERATED "man bash zsh"

static bool takes_file(const Option *option) {
  return strcmp(option->value, "FILE") == 0 || strcmp(option->name, "--sheet") == 0;
}

/* With no reply, bash falls back on the names of files. */
static void print_bash_values(void) {
  puts("  case $previous in\n    --generate) words='" GENERATED "' ;;");
  for (const Option *option = OPTIONS; option->name; option++) {
    if (!option->value || takes_file(option))
      continue;
    printf("    %s%s%s) ", option->name, option->alias ? "|" : "",
           option->alias ? option->alias : "");
    if (option->choices)
      printf("words='%s' ;;\n", option->choices);
    else
      puts("compopt +o default 2>/dev/null; return ;;");
  }
  puts("  esac");
}

static void print_bash_options(void) {
  puts("  [[ -z $words && $current == -* ]] && case ${COMP_WORDS[1]} in");
  for (const Command *command = COMMANDS; command->name; command++) {
    printf("    %s) words='", command->name);
    for (const Option *option = OPTIONS; option->name; option++)
      if (option->commands & command->bit)
        printf("%s ", option->name);
    puts("' ;;");
  }
  puts("  esac");
}

void completion_print_bash(void) {
  puts("_hullpack() {\n"
       "  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} words=");
  fputs("  ((COMP_CWORD == 1)) && words='", stdout);
  for (const Command *command = COMMANDS; command->name; command++)
    printf("%s ", command->name);
  puts(PROGRAM_OPTIONS "'");
  print_bash_values();
  print_bash_options();
  puts("  COMPREPLY=($(compgen -W \"$words\" -- \"$current\"))\n"
       "}\n"
       "complete -o default -F _hullpack hullpack");
}

/* Text within single quotes, within one of _arguments' descriptions. */
static void print_zsh_text(const char *text) {
  for (; *text; text++)
    if (*text == '\'')
      fputs("'\\''", stdout);
    else
      printf("%s%c", strchr("[]:\\", *text) ? "\\" : "", *text);
}

static void print_zsh_option(const Option *option, const char *name) {
  printf("      '%s%s%s[", option_repeats(option) ? "*" : "", name,
         option->value && name[1] == '-' ? "=" : "");
  print_zsh_text(option->help);
  putchar(']');
  if (option->value) {
    putchar(':');
    print_zsh_text(option->value);
    if (option->choices)
      printf(":(%s)", option->choices);
    else
      fputs(takes_file(option) ? ":_files" : ": ", stdout);
  }
  puts("' \\");
}

static void print_zsh_command(const Command *command) {
  printf("  %s)\n    _arguments -S \\\n", command->name);
  for (const Option *option = OPTIONS; option->name; option++) {
    if (!(option->commands & command->bit))
      continue;
    print_zsh_option(option, option->name);
    if (option->alias)
      print_zsh_option(option, option->alias);
  }
  puts("      '*:source:_files' ;;");
}

void completion_print_zsh(void) {
  puts("#compdef hullpack\n\nif ((CURRENT == 2)); then\n  local -a actions=(");
  for (const Command *command = COMMANDS; command->name; command++) {
    printf("    '%s:", command->name);
    print_zsh_text(command->summary);
    puts("'");
  }
  puts("    " PROGRAM_OPTIONS "\n  )\n  _describe command actions\n  return\nfi\n\n"
       "shift words\n((CURRENT--))\ncase $words[1] in\n  --generate) compadd " GENERATED " ;;");
  for (const Command *command = COMMANDS; command->name; command++)
    print_zsh_command(command);
  puts("esac");
}
