/* The hullpack program. */
#include "help.h"
#include "options.h"
#include "outputs.h"
#include "progress.h"
#include "signals.h"

#include <string.h>
#include <unistd.h>

static bool is(const char *word, const char *expected) { return strcmp(word, expected) == 0; }

static const Command *command_named(const char *name) {
  for (const Command *command = COMMANDS; command->name; command++)
    if (is(name, command->name))
      return command;
  return NULL;
}

static Exit refuse_command(const char *word) {
  for (const Command *command = COMMANDS; command->name; command++)
    if (is_slip_for(word, command->name))
      return COMPLAIN(BAD_INPUT, "unknown command '%s'; did you mean %s?", word, command->name);
  return COMPLAIN(BAD_INPUT,
                  "'%s' is not a command. The command comes first, as in hullpack pair %s; see "
                  "hullpack --help",
                  word, access(word, F_OK) == 0 ? word : "FILE");
}

static Exit show_help(const char *topic) {
  const Command *command = command_named(topic);
  if (command)
    help_print_command(command);
  else
    help_print_overview(stdout);
  return DONE;
}

static Exit generate(const char *kind) {
  if (is(kind, "man"))
    manual_print();
  else if (is(kind, "bash"))
    completion_print_bash();
  else if (is(kind, "zsh"))
    completion_print_zsh();
  else
    return COMPLAIN(BAD_INPUT, "--generate needs man, bash or zsh");
  return DONE;
}

static Exit obey(Settings *settings) {
  if (settings->help)
    return show_help(settings->command->name);
  messages_set_quiet(settings->quiet);
  CHECK(outputs_check(settings));
  return settings->command->run(settings);
}

static Exit run_command(const Command *command, int count, char **arguments) {
  Settings settings;
  Exit status = settings_parse(&settings, command, count, arguments);
  settings.began = clock_now();
  if (status == DONE)
    status = obey(&settings);
  settings_free(&settings);
  return status;
}

static Exit dispatch(int count, char **arguments) {
  if (count < 1) {
    help_print_overview(stderr);
    return BAD_INPUT;
  }
  const char *first = arguments[0];
  const char *second = count > 1 ? arguments[1] : "";
  if (is(first, "--help") || is(first, "-h") || is(first, "help"))
    return show_help(second);
  if (is(first, "--generate"))
    return generate(second);
  if (is(first, "--version")) {
    printf("hullpack %s\n", hp_version());
    return DONE;
  }
  const Command *command = command_named(first);
  return command ? run_command(command, count - 1, arguments + 1) : refuse_command(first);
}

int main(int argc, char **argv) {
  setvbuf(stderr, NULL, _IOLBF, BUFSIZ); /* whole lines, when several runs share a log */
  signals_install();
  Exit status = dispatch(argc - 1, argv + 1);
  status_clear();
  if (status != FAILED && stdout_check() != DONE)
    return FAILED;
  return (int)(status == DONE && interrupt_requested() ? INTERRUPTED : status);
}
