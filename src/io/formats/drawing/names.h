/* A set of texts, each stored once and numbered in the order of its coming. */
#ifndef HULLPACK_FORMATS_DRAWING_NAMES_H
#define HULLPACK_FORMATS_DRAWING_NAMES_H

#include "base/memory.h"

#include <stdint.h>

#define NO_NAME SIZE_MAX

/* Start from {0}. */
typedef struct Names {
  LIST_OF(char *) texts;
  size_t *slots; /* a hash table of numbers */
  size_t slot_count;
  bool any_case; /* capitals and small letters are the same, as in DXF */
} Names;

void names_free(Names *names);

/* The text's number, or NO_NAME. */
size_t names_find(const Names *names, const char *text);

/* The text's number, after adding a copy of it if it is new. NO_NAME if memory runs out. */
size_t names_add(Names *names, const char *text);

#endif
