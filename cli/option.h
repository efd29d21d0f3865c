/* One row of the table of options. */
#ifndef HULLPACK_CLI_OPTION_H
#define HULLPACK_CLI_OPTION_H

#include "messages.h"

typedef struct Option Option;

/* Checks an option's text and stores it in its field. */
typedef Exit Take(const Option *option, const char *text, void *field);

struct Option {
  const char *heading; /* of the group that this option begins */
  const char *name;
  const char *alias;
  const char *value;   /* what help calls its value; NULL for a flag */
  const char *choices; /* the words that it can be, separated by spaces */
  const char *example; /* a value, for messages */
  const char *help;
  unsigned commands;
  Take *take;
  size_t field; /* an offset into Settings */
};

#endif
