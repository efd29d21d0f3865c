#include "formats/drawing/names.h"

#include "text/ascii.h"

#include <string.h>

void names_free(Names *names) {
  for (size_t i = 0; i < names->texts.count; i++)
    free(names->texts.items[i]);
  free((void *)names->texts.items);
  free(names->slots);
}

/* The slot that holds the text, or the empty one where it belongs. The hash is FNV-1a. */
static size_t *slot_of(const Names *names, const char *text) {
  uint64_t hash = 0xCBF29CE484222325U;
  for (const char *at = text; *at; at++)
    hash = (hash ^ (unsigned char)(names->any_case ? ascii_lower(*at) : *at)) * 0x100000001B3U;
  for (size_t i = (size_t)(hash ^ (hash >> 32));; i++) {
    size_t *slot = &names->slots[i & (names->slot_count - 1)];
    if (*slot == NO_NAME)
      return slot;
    const char *held = names->texts.items[*slot];
    if (names->any_case ? ascii_equal(held, text) : strcmp(held, text) == 0)
      return slot;
  }
}

size_t names_find(const Names *names, const char *text) {
  return names->slots ? *slot_of(names, text) : NO_NAME;
}

static bool grow(Names *names) {
  size_t count = names->slots ? 2 * names->slot_count : 16;
  size_t *slots = array_new(count, sizeof *slots);
  if (!slots)
    return false;
  for (size_t i = 0; i < count; i++)
    slots[i] = NO_NAME;
  free(names->slots);
  names->slots = slots;
  names->slot_count = count;
  for (size_t i = 0; i < names->texts.count; i++)
    *slot_of(names, names->texts.items[i]) = i;
  return true;
}

size_t names_add(Names *names, const char *text) {
  if (2 * names->texts.count >= names->slot_count && !grow(names))
    return NO_NAME;
  size_t *slot = slot_of(names, text);
  if (*slot == NO_NAME) {
    char *copy = strdup(text);
    if (!copy || !LIST_PUSH(&names->texts, copy)) {
      free(copy);
      return NO_NAME;
    }
    *slot = names->texts.count - 1;
  }
  return *slot;
}
