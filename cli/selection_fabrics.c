/* The fabrics of the selected garment pieces, which are kept apart. */
#include "selection.h"

#include <stdlib.h>
#include <strings.h>

static size_t fabric_named(Selection *selection, const char *name) {
  size_t fabric = 0;
  while (fabric < selection->fabric_count && strcasecmp(selection->fabrics[fabric], name) != 0)
    fabric++;
  if (fabric == selection->fabric_count)
    selection->fabrics[selection->fabric_count++] = name;
  return fabric;
}

/* A rule that is silently dropped spoils real material. */
static Exit check_unused_options(const hp_read_options *read) {
  if (read->one_way || read->tilt > 0)
    return COMPLAIN(BAD_INPUT,
                    "%s is for the grain lines of garment pieces, and there are none; use --angles",
                    read->one_way ? "--one-way" : "--tilt");
  if (read->fabrics || read->sizes)
    return COMPLAIN(BAD_INPUT, "%s chooses among garment pieces, and there are none",
                    read->fabrics ? "--fabric" : "--size");
  return DONE;
}

Exit selection_list_fabrics(Selection *selection, const Settings *settings) {
  selection->fabrics = calloc(selection->count + 1, sizeof *selection->fabrics);
  if (!selection->fabrics)
    return OUT_OF_MEMORY();
  selection->fabric_count = 0;
  Choice *end = selection->choices + selection->count;
  for (Choice *choice = selection->choices; choice < end; choice++) {
    if (hp_item_fabric(&choice->item))
      choice->fabric = fabric_named(selection, hp_item_fabric(&choice->item));
    if (selection->fabric_count > MOST_FABRICS)
      return COMPLAIN(BAD_INPUT,
                      "there are more than the limit of %d fabrics; choose with --fabric",
                      MOST_FABRICS);
  }
  size_t named = selection->fabric_count;
  /* Other parts go with the pieces if those have one fabric, and otherwise with any that name none.
   */
  for (Choice *choice = selection->choices; named != 1 && choice < end; choice++)
    if (!hp_item_fabric(&choice->item))
      choice->fabric = fabric_named(selection, "");
  return named ? DONE : check_unused_options(&settings->read);
}

const char *selection_fabric_name(const Selection *selection, size_t fabric) {
  return *selection->fabrics[fabric] ? selection->fabrics[fabric] : "none";
}

Exit selection_require_one_fabric(const Selection *selection, const Settings *settings) {
  if (selection->fabric_count <= 1)
    return DONE;
  return COMPLAIN(BAD_INPUT,
                  "%s does not mix fabrics, and the parts are of '%.60s' and '%.60s'; choose one "
                  "with --fabric, or choose parts with FILE#ID",
                  settings->command->name, selection_fabric_name(selection, 0),
                  selection_fabric_name(selection, 1));
}
