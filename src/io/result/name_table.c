#include "result/name_table.h"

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

static bool lengthen_shared(NameTable *names, const hp_item *const *items, Lengthen *lengthen) {
  Named *sorted = array_new(names->count, sizeof *sorted);
  if (!sorted)
    return false;
  for (size_t i = 0; i < names->count; i++)
    sorted[i] = (Named){names->plain[i], i, false};
  qsort(sorted, names->count, sizeof *sorted, compare_names);
  for (size_t i = 1; i < names->count; i++)
    if (compare_names(&sorted[i - 1], &sorted[i]) == 0)
      sorted[i - 1].shared = sorted[i].shared = true;

  bool fits = true;
  for (size_t i = 0; i < names->count && fits; i++)
    if (sorted[i].shared) {
      size_t index = sorted[i].index;
      char *longer = lengthen(names->plain[index], items[index], index);
      free(names->plain[index]);
      names->plain[index] = longer;
      fits = longer != NULL;
    }
  free(sorted);
  return fits;
}

static bool escape_all(NameTable *names) {
  size_t size;
  FILE *memory = open_memstream(&names->json, &size);
  if (!memory)
    return false;
  bool fits = true;
  for (size_t i = 0; i < names->count && fits; i++) {
    Out out;
    out_start(&out, memory);
    out_json(&out, names->plain[i]);
    fits = out_finish(&out, NULL) == HP_OK;
    names->starts[i + 1] = (size_t)ftello(memory);
  }
  return fclose(memory) == 0 && fits && names->json;
}

hp_status name_table_init(NameTable *names, const hp_item *const *items, size_t count,
                          hp_error *error) {
  *names = (NameTable){.plain = (char **)array_new(count, sizeof(char *)),
                       .starts = calloc(count + 1, sizeof(size_t))};
  bool fits = names->plain && names->starts;
  for (; fits && names->count < count; names->count++) {
    names->plain[names->count] = strdup(items[names->count]->id);
    fits = names->plain[names->count] != NULL;
  }
  fits = fits && lengthen_shared(names, items, with_source) &&
         lengthen_shared(names, items, with_index) && escape_all(names);
  return fits ? HP_OK : FAIL_MEMORY(error);
}

void name_table_free(NameTable *names) {
  for (size_t i = 0; i < names->count; i++)
    free(names->plain[i]);
  free((void *)names->plain);
  free(names->json);
  free(names->starts);
}
