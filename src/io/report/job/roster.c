#include "report/job/roster.h"

#include "base/memory.h"

#include <string.h>

/* Returns the next longer name of a part, from malloc. */
typedef char *Lengthen(const char *name, const hp_item *item, size_t index);

static char *with_source(const char *name, const hp_item *item, size_t index) {
  (void)index;
  char *longer;
  return asprintf(&longer, "%s#%s", item->source ? item->source : "", name) < 0 ? NULL : longer;
}

static char *with_index(const char *name, const hp_item *item, size_t index) {
  (void)item;
  char *longer;
  return asprintf(&longer, "%s@%zu", name, index) < 0 ? NULL : longer;
}

typedef struct Named {
  const char *name;
  size_t index;
  bool shared;
} Named;

static int compare_names(const void *a, const void *b) {
  return strcmp(((const Named *)a)->name, ((const Named *)b)->name);
}

static bool lengthen_shared(Roster *roster, const hp_item *const *items, Lengthen *lengthen) {
  Named *sorted = array_new(roster->count, sizeof *sorted);
  if (!sorted)
    return false;
  for (size_t i = 0; i < roster->count; i++)
    sorted[i] = (Named){roster->plain[i], i, false};
  qsort(sorted, roster->count, sizeof *sorted, compare_names);
  for (size_t i = 1; i < roster->count; i++)
    if (compare_names(&sorted[i - 1], &sorted[i]) == 0)
      sorted[i - 1].shared = sorted[i].shared = true;

  bool fits = true;
  for (size_t i = 0; i < roster->count && fits; i++)
    if (sorted[i].shared) {
      size_t index = sorted[i].index;
      char *longer = lengthen(roster->plain[index], items[index], index);
      free(roster->plain[index]);
      roster->plain[index] = longer;
      fits = longer != NULL;
    }
  free(sorted);
  return fits;
}

static bool escape_all(Roster *roster) {
  size_t size;
  FILE *memory = open_memstream(&roster->json, &size);
  if (!memory)
    return false;
  bool fits = true;
  for (size_t i = 0; i < roster->count && fits; i++) {
    Out out;
    out_start(&out, memory);
    out_json(&out, roster->plain[i]);
    fits = out_finish(&out, NULL) == HP_OK;
    roster->starts[i + 1] = (size_t)ftello(memory);
  }
  return fclose(memory) == 0 && fits && roster->json;
}

hp_status roster_init(Roster *roster, const hp_item *const *items, size_t count, hp_error *error) {
  *roster = (Roster){.plain = (char **)array_new(count, sizeof(char *)),
                     .starts = calloc(count + 1, sizeof(size_t))};
  bool fits = roster->plain && roster->starts;
  for (; fits && roster->count < count; roster->count++) {
    roster->plain[roster->count] = strdup(items[roster->count]->id);
    fits = roster->plain[roster->count] != NULL;
  }
  fits = fits && lengthen_shared(roster, items, with_source) &&
         lengthen_shared(roster, items, with_index) && escape_all(roster);
  return fits ? HP_OK : FAIL_MEMORY(error);
}

void roster_free(Roster *roster) {
  for (size_t i = 0; i < roster->count; i++)
    free(roster->plain[i]);
  free((void *)roster->plain);
  free(roster->json);
  free(roster->starts);
}
