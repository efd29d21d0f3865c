#include "formats/svg/css.h"

#include "formats/limits.h"
#include "formats/svg/selector.h"
#include "text/ascii.h"

#include <string.h>

#define NO_RULE SIZE_MAX

enum { KEY_SIZE = 64 }; /* longer names share a key, which costs only a test */

static const char *const PROPERTY_NAMES[CSS_PROPERTY_COUNT] = {
    [CSS_DISPLAY] = "display",
    [CSS_VISIBILITY] = "visibility",
    [CSS_OPACITY] = "opacity",
    [CSS_COLOR] = "color",
    [CSS_FILL] = "fill",
    [CSS_FILL_OPACITY] = "fill-opacity",
    [CSS_STROKE] = "stroke",
    [CSS_STROKE_OPACITY] = "stroke-opacity",
    [CSS_STROKE_DASHARRAY] = "stroke-dasharray",
    [CSS_CLIP_PATH] = "clip-path",
    [CSS_MASK] = "mask",
    [CSS_TRANSFORM] = "transform",
    [CSS_TRANSFORM_ORIGIN] = "transform-origin",
    [CSS_TRANSFORM_BOX] = "transform-box",
    [CSS_X] = "x",
    [CSS_Y] = "y",
    [CSS_WIDTH] = "width",
    [CSS_HEIGHT] = "height",
    [CSS_CX] = "cx",
    [CSS_CY] = "cy",
    [CSS_R] = "r",
    [CSS_RX] = "rx",
    [CSS_RY] = "ry",
};

const char *property_name(Property property) { return PROPERTY_NAMES[property]; }

static Property property_named(const char *name) {
  Property property = 0;
  for (; property < CSS_PROPERTY_COUNT; property++)
    if (ascii_lower(*name) == *PROPERTY_NAMES[property] &&
        ascii_equal(name, PROPERTY_NAMES[property]))
      break;
  return property;
}

void css_free(Css *css) {
  free(css->tests.items);
  free(css->declarations.items);
  free(css->rules.items);
  free(css->first_rules.items);
  free(css->scratch.items);
  names_free(&css->keys);
}

/* ---- Syntax ---- */

static char *skip_string(char *at) {
  char quote = *at++;
  for (; *at && *at != quote && *at != '\n'; at++)
    at += *at == '\\' && at[1];
  return at + (*at == quote);
}

static void blank_comments(char *at) {
  while (*(at += strcspn(at, "/\"'<-"))) {
    size_t size = ascii_after(at, "<!--") ? 4 : ascii_after(at, "-->") ? 3 : 0;
    if (ascii_after(at, "/*")) {
      const char *end = strstr(at + 2, "*/");
      size = end ? (size_t)(end + 2 - at) : strlen(at);
    }
    memset(at, ' ', size);
    at = *at == '"' || *at == '\'' ? skip_string(at) : at + 1;
  }
}

/* Ends a string at the first of `stops` outside quotes and brackets, and moves *cursor past it. */
static char *cut_at(char **cursor, const char *stops, char *stop) {
  char *start = *cursor;
  char *at = start;
  for (size_t depth = 0; *at && (depth > 0 || !strchr(stops, *at));) {
    depth += *at == '(' || *at == '[' || *at == '{';
    depth -= depth > 0 && (*at == ')' || *at == ']' || *at == '}');
    at = *at == '"' || *at == '\'' ? skip_string(at) : at + 1;
  }
  if (stop)
    *stop = *at;
  *cursor = at + (*at != '\0');
  *at = '\0';
  return ascii_trim(start);
}

/* The next declaration of a property that we know. */
static bool next_declaration(char **cursor, Declaration *declaration) {
  while (**cursor) {
    char *value = cut_at(cursor, ";", NULL);
    declaration->property = property_named(cut_at(&value, ":", NULL));
    declaration->value = cut_at(&value, "!", NULL);
    declaration->important = ascii_equal(ascii_trim(value), "important");
    if (declaration->property != CSS_PROPERTY_COUNT && *declaration->value)
      return true;
  }
  return false;
}

/* ---- Style sheets ---- */

static void make_key(TestKind kind, Word name, char key[KEY_SIZE]) {
  size_t size = name.size < KEY_SIZE - 2 ? name.size : KEY_SIZE - 2;
  key[0] = (char)('0' + kind);
  memcpy(key + 1, name.start, size);
  key[size + 1] = '\0';
}

/* A rule is filed under the rarest thing that its element must have, so that a file with a class
 * for each shape is not quadratic. */
static hp_status add_rule(Css *css, Rule rule, const SelectorTest *tests, hp_error *error) {
  if (css->tests.count + css->declarations.count > LIMIT_SVG_STYLES)
    return FAIL(error, HP_ERROR_LIMIT, TOO_MANY_STYLES, LIMIT_SVG_STYLES);
  SelectorTest rarest = {.kind = TEST_TAG, .name = {"*", 1}};
  for (size_t i = rule.test_count; i-- > 0 && tests[i].kind < TEST_PARENT;)
    if (tests[i].kind != TEST_ATTRIBUTE && tests[i].kind >= rarest.kind)
      rarest = tests[i];
  char key[KEY_SIZE];
  make_key(rarest.kind, rarest.name, key);
  size_t number = names_add(&css->keys, key);
  if (number == NO_NAME ||
      (number == css->first_rules.count && !LIST_PUSH(&css->first_rules, NO_RULE)))
    return FAIL_MEMORY(error);

  rule.first_test = css->tests.count;
  rule.specificity = selector_specificity(tests, rule.test_count);
  rule.next = css->first_rules.items[number];
  css->first_rules.items[number] = css->rules.count;
  for (size_t i = 0; i < rule.test_count; i++)
    if (!LIST_PUSH(&css->tests, tests[i]))
      return FAIL_MEMORY(error);
  return LIST_PUSH(&css->rules, rule) ? HP_OK : FAIL_MEMORY(error);
}

static hp_status add_rules(Css *css, char *selectors, char *block, hp_document *document,
                           hp_error *error) {
  Rule rule = {.first_declaration = css->declarations.count};
  for (Declaration declaration; next_declaration(&block, &declaration); rule.declaration_count++) {
    if (css->declarations.count > LIMIT_SVG_STYLES)
      return FAIL(error, HP_ERROR_LIMIT, TOO_MANY_STYLES, LIMIT_SVG_STYLES);
    if (!LIST_PUSH(&css->declarations, declaration))
      return FAIL_MEMORY(error);
  }
  while (rule.declaration_count > 0 && *selectors) {
    const char *selector = cut_at(&selectors, ",", NULL);
    SelectorTest tests[SELECTOR_MOST_TESTS];
    rule.test_count = selector_parse(selector, tests);
    if (rule.test_count > 0)
      TRY(add_rule(css, rule, tests, error));
    else
      document_note(document, "the style rule for '%.60s' is not applied", selector);
  }
  return HP_OK;
}

hp_status css_parse(Css *css, char *text, hp_document *document, hp_error *error) {
  blank_comments(text);
  while (*text) {
    char stop;
    char *head = cut_at(&text, "{;", &stop);
    char *block = stop == '{' ? cut_at(&text, "}", NULL) : NULL;
    if (*head != '@' && block)
      TRY(add_rules(css, head, block, document, error));
    else if (*head == '@' && !ascii_after(head, "@font-face") && !ascii_after(head, "@namespace"))
      document_note(document, "the style rule '%.60s' is not applied", head);
  }
  return HP_OK;
}

/* ---- The cascade ---- */

/* The greatest rank wins. From the top its bits are: importance, origin, specificity, order. */
typedef struct Contest {
  Declared *declared;
  uint64_t ranks[CSS_PROPERTY_COUNT];
} Contest;

#define RANK_IMPORTANT (UINT64_C(1) << 63)
#define RANK_OWN_STYLE (UINT64_C(1) << 62)
#define RANK_SPECIFICITY (UINT64_C(1) << 32)

static void enter(Contest *contest, Declaration declaration, uint64_t rank) {
  rank |= declaration.important ? RANK_IMPORTANT : 0;
  if (rank < contest->ranks[declaration.property])
    return;
  contest->ranks[declaration.property] = rank;
  bool inherits = ascii_among(declaration.value, "inherit unset");
  contest->declared->values[declaration.property] = inherits ? NULL : declaration.value;
}

static void enter_rules(Css *css, TestKind kind, Word name, const Element *element,
                        Contest *contest) {
  char key[KEY_SIZE];
  make_key(kind, name, key);
  size_t number = names_find(&css->keys, key);
  size_t at = number == NO_NAME ? NO_RULE : css->first_rules.items[number];
  for (; at != NO_RULE && css->work <= LIMIT_XML_WORK; at = css->rules.items[at].next) {
    const Rule *rule = &css->rules.items[at];
    if (!selector_matches(css->tests.items + rule->first_test, rule->test_count, element,
                          &css->work))
      continue;
    for (size_t i = 0; i < rule->declaration_count; i++) {
      Declaration declaration = css->declarations.items[rule->first_declaration + i];
      css->work += SVG_WORK_PER_STEP + strlen(declaration.value);
      enter(contest, declaration, rule->specificity * RANK_SPECIFICITY + at + 1);
    }
  }
}

static void enter_sheets(Css *css, const Element *element, Contest *contest) {
  enter_rules(css, TEST_TAG, (Word){"*", 1}, element, contest);
  enter_rules(css, TEST_TAG, (Word){element->name, strlen(element->name)}, element, contest);
  const char *id = element_attribute(element, "id");
  if (id)
    enter_rules(css, TEST_ID, (Word){id, strlen(id)}, element, contest);
  const char *classes = element_attribute(element, "class");
  for (Word word; classes && (word = word_next(&classes)).size > 0;)
    enter_rules(css, TEST_CLASS, word, element, contest);
}

hp_status css_cascade(Css *css, const Element *element, Declared *declared, hp_error *error) {
  *declared = (Declared){0};
  Contest contest = {.declared = declared};
  if (!LIST_RESERVE(&css->scratch, element->size))
    return FAIL_MEMORY(error);

  /* Values are cut and trimmed in a copy, since a clone comes here again. */
  char *spare = css->scratch.items;
  for (const char *const *pair = element->attributes; *pair; pair += 2) {
    Declaration declaration = {.property = property_named(pair[0])};
    bool is_style = strcmp(pair[0], "style") == 0;
    if (!is_style && declaration.property == CSS_PROPERTY_COUNT)
      continue;
    char *copy = spare;
    spare = stpcpy(copy, pair[1]) + 1;
    if (is_style) {
      blank_comments(copy);
      while (next_declaration(&copy, &declaration))
        enter(&contest, declaration, RANK_OWN_STYLE);
    } else if (*(declaration.value = ascii_trim(copy))) {
      enter(&contest, declaration, 0);
    }
  }
  if (css->rules.count > 0)
    enter_sheets(css, element, &contest);
  return HP_OK;
}
