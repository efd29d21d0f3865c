#include "formats/svg/selector.h"

#include "formats/limits.h"
#include "text/ascii.h"
#include "text/number.h"

#include <string.h>

Word word_next(const char **list) {
  Word word = {skip_spaces(*list), 0};
  word.size = strcspn(word.start, " \t\n\r");
  *list = word.start + word.size;
  return word;
}

static bool word_is(Word word, const char *text) {
  return strncmp(word.start, text, word.size) == 0 && !text[word.size];
}

/* ---- Parsing ---- */

static const char *scan_name(const char *at, Word *name) {
  name->start = at;
  while (is_letter(*at) || is_digit(*at) || *at == '-' || *at == '_' || (*at & 0x80))
    at++;
  name->size = (size_t)(at - name->start);
  return name->size ? at : NULL;
}

/* What follows the "[" of [name] or [name="value"]. */
static const char *scan_attribute(const char *at, SelectorTest *test) {
  at = scan_name(skip_spaces(at), &test->name);
  if (at && *(at = skip_spaces(at)) == '=') {
    at = skip_spaces(at + 1);
    const char *closing = *at == '"' || *at == '\'' ? strchr(at + 1, *at) : NULL;
    if (closing)
      test->value = (Word){at + 1, (size_t)(closing - at - 1)};
    at = closing ? closing + 1 : scan_name(at, &test->value);
  }
  return at && *skip_spaces(at) == ']' ? skip_spaces(at) + 1 : NULL;
}

static const char *scan_test(const char *at, SelectorTest *test) {
  *test = (SelectorTest){.kind = TEST_TAG, .name = {at, 1}};
  if (is_space(*at) || *at == '>') {
    at = skip_spaces(at);
    test->kind = *at == '>' ? TEST_PARENT : TEST_ANCESTOR;
    return skip_spaces(at + (*at == '>'));
  }
  if (*at == '[') {
    test->kind = TEST_ATTRIBUTE;
    return scan_attribute(at + 1, test);
  }
  if (*at == '.' || *at == '#')
    test->kind = *at++ == '.' ? TEST_CLASS : TEST_ID;
  else if (*at == '*')
    return at + 1;
  return scan_name(at, &test->name);
}

size_t selector_parse(const char *text, SelectorTest tests[SELECTOR_MOST_TESTS]) {
  size_t count = 0;
  while (text && *text && count < SELECTOR_MOST_TESTS)
    text = scan_test(text, &tests[count++]);
  return text && !*text && count > 0 && tests[count - 1].kind < TEST_PARENT ? count : 0;
}

uint32_t selector_specificity(const SelectorTest *tests, size_t count) {
  static const uint32_t weights[] = {
      [TEST_TAG] = 1,      [TEST_ATTRIBUTE] = 1 << 6, [TEST_CLASS] = 1 << 6,
      [TEST_ID] = 1 << 12, [TEST_PARENT] = 0,         [TEST_ANCESTOR] = 0};
  uint32_t sum = 0;
  for (size_t i = 0; i < count; i++)
    sum += word_is(tests[i].name, "*") ? 0 : weights[tests[i].kind];
  return sum;
}

/* ---- Matching ---- */

static bool has_word(const char *list, Word wanted) {
  for (Word word; (word = word_next(&list)).size > 0;)
    if (word.size == wanted.size && memcmp(word.start, wanted.start, word.size) == 0)
      return true;
  return false;
}

static bool passes(const SelectorTest *test, const Element *element, size_t *work) {
  if (test->kind == TEST_TAG)
    return word_is(test->name, "*") || word_is(test->name, element->name);
  Word name = test->kind == TEST_CLASS ? (Word){"class", strlen("class")}
              : test->kind == TEST_ID  ? (Word){"id", strlen("id")}
                                       : test->name;
  const char *const *pair = element->attributes;
  for (; *pair && !word_is(name, *pair); pair += 2)
    *work += name.size;
  if (!*pair)
    return false;
  *work += strlen(pair[1]);
  if (test->kind == TEST_ATTRIBUTE)
    return !test->value.start || word_is(test->value, pair[1]);
  return test->kind == TEST_ID ? word_is(test->name, pair[1]) : has_word(pair[1], test->name);
}

/* From right to left. It recurses once for each combinator at most. */
bool selector_matches(const SelectorTest *tests, size_t count, const Element *element,
                      size_t *work) {
  for (; count > 0 && element; count--) {
    const SelectorTest *test = &tests[count - 1];
    *work += SVG_WORK_PER_STEP + test->name.size;
    if (*work > LIMIT_XML_WORK)
      return false;
    if (test->kind == TEST_ANCESTOR) {
      while ((element = element->parent) != NULL)
        if (selector_matches(tests, count - 1, element, work))
          return true;
    } else if (test->kind == TEST_PARENT) {
      element = element->parent;
    } else if (!passes(test, element, work)) {
      return false;
    }
  }
  return element != NULL;
}
