/* CSS selectors of tags, classes, ids and attributes, with descendant and child combinators. */
#ifndef HULLPACK_FORMATS_SVG_SELECTOR_H
#define HULLPACK_FORMATS_SVG_SELECTOR_H

#include "formats/xml.h"

typedef struct Word {
  const char *start;
  size_t size;
} Word;

/* The first word of a list such as a class attribute. At the end its size is 0. */
Word word_next(const char **list);

typedef enum TestKind {
  TEST_TAG, /* or "*" */
  TEST_ATTRIBUTE,
  TEST_CLASS,
  TEST_ID,
  TEST_PARENT, /* the tests before this one are for the parent */
  TEST_ANCESTOR
} TestKind;

typedef struct SelectorTest {
  TestKind kind;
  Word name;
  Word value; /* that an attribute must have; its start is NULL if any will do */
} SelectorTest;

enum { SELECTOR_MOST_TESTS = 32 };

/* Returns the count, or 0 if the selector is not understood. The tests point into the text. */
size_t selector_parse(const char *text, SelectorTest tests[SELECTOR_MOST_TESTS]);

uint32_t selector_specificity(const SelectorTest *tests, size_t count);

/* Adds its effort to *work, and gives up once that is past LIMIT_XML_WORK. */
bool selector_matches(const SelectorTest *tests, size_t count, const Element *element,
                      size_t *work);

#endif
