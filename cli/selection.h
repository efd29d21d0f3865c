/* The parts that the sources name, in one unit and under the rules that were asked for. */
#ifndef HULLPACK_CLI_SELECTION_H
#define HULLPACK_CLI_SELECTION_H

#include "commands.h"

enum { MOST_FABRICS = 1000 };

/* One selected part. A part that is named twice is selected twice. */
typedef struct Choice {
  hp_item item;      /* the file's item, with the part and quantity that now apply */
  const char *path;  /* as it was given */
  hp_part *ruled;    /* item.part, if it is ours to free */
  size_t fabric;     /* an index into the selection's fabrics */
  bool angles_given; /* by the user, in place of the file's */
} Choice;

/* Starts zeroed. Whatever happens, end with selection_free. */
typedef struct Selection {
  Choice *choices;
  size_t count, capacity;
  struct OpenFile *files; /* each file is read once */
  size_t file_count;
  hp_units units; /* of the first file that states any */
  /* What the files state of the job: the widest gap and margin, and the first stock. */
  hp_job_terms terms;
  const char *stock_path;       /* the file that states that stock */
  const char *other_stock_path; /* a later one that states another, or NULL */
  /* The fabrics, which are never mixed, in the order of their first parts. There is at least one,
   * which is "" if no file names any. They are set by selection_finish. */
  const char **fabrics;
  size_t fabric_count;
  /* The choices as the library takes them. They are set by selection_finish. */
  const hp_item **items;
  const hp_part **parts;
} Selection;

/* Adds all of the settings' sources, and finishes. */
Exit selection_read(Selection *selection, Settings *settings);

/* The same for exactly two parts. One is taken twice; more than two are listed and refused, as are
 * two of different fabrics. */
Exit selection_read_pair(Selection *selection, Settings *settings);

/* The same for exactly one part. */
Exit selection_read_one(Selection *selection, Settings *settings);

/* For a command whose parts all lie together. */
Exit selection_require_one_fabric(const Selection *selection, const Settings *settings);

void selection_free(Selection *selection);

/* ---- The steps of selection_read, for a command with sources of its own ---- */

/* Adds FILE, FILE#ID, - or a job list. Refuses a file that an output would overwrite. */
Exit selection_add_source(Selection *selection, const Settings *settings, const char *source);

/* Replaces the part's angles unless `angles` is NULL, and allows a flip if `mirror`. */
hp_status choice_set_rules(Choice *choice, const char *angles, bool mirror, hp_error *error);

/* Applies the settings' rules and quantities, from the most general to the most particular, and
 * gives the settings the files' gap unless the user gave one. */
Exit selection_finish(Selection *selection, Settings *settings);

/* Sets the fabrics, as a step of selection_finish. */
Exit selection_list_fabrics(Selection *selection, const Settings *settings);

/* ---- For summaries ---- */

/* As --fabric takes it: "none" for the fabric of pieces that name none. */
const char *selection_fabric_name(const Selection *selection, size_t fabric);

/* Whether the part's angles are limited by its file rather than by the user. */
bool choice_has_file_angles(const Choice *choice);

/* Says so if any part's are, and how to lift them. */
void selection_print_file_angles(const Selection *selection);

/* A table of the first `count` parts: their ids, sizes and rules. */
void selection_print(FILE *stream, const Selection *selection, size_t count);

#endif
