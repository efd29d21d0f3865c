/* The command line's rules and quantities, applied to the selected parts. */
#include "selection.h"

#include "values.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* What an option changes in a part. NULL and false change nothing. */
typedef struct PartChange {
  const char *angles;
  bool mirror;
  const char *quantity;
} PartChange;

hp_status choice_set_rules(Choice *choice, const char *angles, bool mirror, hp_error *error) {
  if (!angles && !mirror)
    return HP_OK;
  hp_angle_range ranges[HP_MAX_ANGLE_RANGES];
  const hp_rules *old = &hp_part_describe(choice->item.part)->rules;
  hp_rules rules = HP_RULES_INIT;
  rules.angles = old->angles;
  rules.angle_count = old->angle_count;
  rules.mirror = old->mirror || mirror;
  /* An axis that only keeps a grain goes with the angles that keep it. */
  rules.mirror_axis = angles && !old->mirror ? 0 : old->mirror_axis;
  hp_status status = HP_OK;
  if (angles) {
    rules.angles = ranges;
    status = hp_angles_parse(angles, ranges, LENGTH(ranges), &rules.angle_count, error);
  }
  hp_part *ruled = NULL;
  if (status == HP_OK)
    status = hp_part_with_rules(choice->item.part, &rules, &ruled, error);
  if (status != HP_OK)
    return status;
  hp_part_free(choice->ruled);
  choice->item.part = choice->ruled = ruled;
  choice->angles_given = choice->angles_given || angles;
  return HP_OK;
}

static Exit change_one(Choice *choice, PartChange change) {
  if (change.quantity)
    choice->item.quantity = strtoull(change.quantity, NULL, 10);
  hp_error error;
  return exit_of(choice_set_rules(choice, change.angles, change.mirror, &error), &error);
}

static Exit change_all(Selection *selection, PartChange change) {
  for (size_t i = 0; i < selection->count; i++)
    CHECK(change_one(&selection->choices[i], change));
  return DONE;
}

static bool spells(const char *name, size_t length, const char *word) {
  return strlen(word) == length && memcmp(name, word, length) == 0;
}

/* Whether the name is `file` or `file`#`id`. */
static bool names_within(const char *name, size_t length, const char *file, const char *id) {
  size_t size = strlen(file);
  if (size > length || memcmp(name, file, size) != 0)
    return false;
  return size == length || (name[size] == '#' && spells(name + size + 1, length - size - 1, id));
}

static bool names_choice(const char *name, size_t length, const Choice *choice) {
  const char *id = choice->item.id;
  const char *slash = strrchr(choice->path, '/');
  return spells(name, length, id) || names_within(name, length, choice->path, id) ||
         (slash && names_within(name, length, slash + 1, id));
}

/* A name that fits no part is refused: a rule that is silently dropped spoils real material. */
static Exit change_named(Selection *selection, const char *option, const char *name, size_t length,
                         PartChange change) {
  bool found = false;
  for (size_t i = 0; i < selection->count; i++)
    if (names_choice(name, length, &selection->choices[i])) {
      found = true;
      CHECK(change_one(&selection->choices[i], change));
    }
  if (found)
    return DONE;
  return COMPLAIN(BAD_INPUT,
                  "%s: none of the parts in use is '%.*s'; give an ID, a FILE or FILE#ID, as "
                  "hullpack parts lists them",
                  option, (int)length, name);
}

static size_t name_length(const char *assignment) {
  return (size_t)(assigned_value(assignment) - assignment) - 1;
}

static Exit apply_rules(Selection *selection, const Settings *settings) {
  CHECK(
      change_all(selection, (PartChange){.angles = settings->angles, .mirror = settings->mirror}));
  for (size_t i = 0; i < settings->angles_of.count; i++) {
    const char *text = settings->angles_of.items[i];
    CHECK(change_named(selection, "--angles-of", text, name_length(text),
                       (PartChange){.angles = assigned_value(text)}));
  }
  for (size_t i = 0; i < settings->mirror_of.count; i++) {
    const char *name = settings->mirror_of.items[i];
    CHECK(change_named(selection, "--mirror-of", name, strlen(name), (PartChange){.mirror = true}));
  }
  for (size_t i = 0; i < 2 && i < selection->count; i++)
    CHECK(change_one(&selection->choices[i], (PartChange){.angles = settings->angles_at[i],
                                                          .mirror = settings->mirror_at[i]}));
  return DONE;
}

static Exit apply_quantities(Selection *selection, const Words *quantities) {
  for (size_t i = 0; i < quantities->count; i++)
    if (!strchr(quantities->items[i], '='))
      CHECK(change_all(selection, (PartChange){.quantity = quantities->items[i]}));
  for (size_t i = 0; i < quantities->count; i++) {
    const char *text = quantities->items[i];
    if (strchr(text, '='))
      CHECK(change_named(selection, "--quantity", text, name_length(text),
                         (PartChange){.quantity = assigned_value(text)}));
  }
  return DONE;
}

static void settle_gap(const Selection *selection, Settings *settings) {
  settings->solve.gap = isnan(settings->gap) ? selection->terms.gap : settings->gap;
  if (isnan(settings->gap) && settings->solve.gap > 0 && settings->command->bit != PARTS)
    note("the gap is %g, as the input states; --gap sets another", settings->solve.gap);
}

Exit selection_finish(Selection *selection, Settings *settings) {
  CHECK(apply_rules(selection, settings));
  CHECK(apply_quantities(selection, &settings->quantities));
  CHECK(selection_list_fabrics(selection, settings));
  settle_gap(selection, settings);
  selection->items = calloc(selection->count + 1, sizeof(const hp_item *));
  selection->parts = calloc(selection->count + 1, sizeof(const hp_part *));
  if (!selection->items || !selection->parts)
    return OUT_OF_MEMORY();
  for (size_t i = 0; i < selection->count; i++) {
    selection->items[i] = &selection->choices[i].item;
    selection->parts[i] = selection->choices[i].item.part;
  }
  return DONE;
}
