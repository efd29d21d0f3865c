#include "formats/svg/css.h"

#include "formats/limits.h"
#include "formats/svg/selector.h"
#include "text/ascii.h"

#include <string.h>

#define NONE SIZE_MAX

enum { KEY_SIZE = 128 }; /* longer names share a key, which costs only a test */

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
    [CSS_STROKE_WIDTH] = "stroke-width",
    [CSS_VECTOR_EFFECT] = "vector-effect",
    [CSS_FONT] = "font",
    [CSS_FONT_SIZE] = "font-size",
    [CSS_FONT_FAMILY] = "font-family",
    [CSS_TEXT_ANCHOR] = "text-anchor",
    [CSS_DOMINANT_BASELINE] = "dominant-baseline",
    [CSS_OVERFLOW] = "overflow",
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
    [CSS_D] = "d",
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
  free(css->settings.items);
  free(css->rules.items);
  free(css->buckets.items);
  free(css->scratch.items);
  names_free(&css->selectors);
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

typedef struct RuleKey {
  char text[KEY_SIZE];
} RuleKey;

static RuleKey key_of(SelectorTest test, bool of_ancestor) {
  enum { ROOM = KEY_SIZE / 2 - 2 }; /* for the name, and for the value */
  RuleKey key = {{of_ancestor ? '^' : ' ', (char)('0' + test.kind)}};
  char *end = stpncpy(key.text + 2, test.name.start, test.name.size < ROOM ? test.name.size : ROOM);
  if (test.value.start)
    stpncpy(stpcpy(end, "="), test.value.start, test.value.size < ROOM ? test.value.size : ROOM);
  return key;
}

static RuleBucket bucket_of(const Css *css, RuleKey key) {
  size_t number = names_find(&css->keys, key.text);
  return number == NO_NAME ? (RuleBucket){NONE, 0} : css->buckets.items[number];
}

/* Any of a rule's tests can be its key. The one with the emptiest bucket keeps a file that has a
 * rule for each shape from being quadratic, whatever its rules have in common. */
static RuleKey choose_key(Css *css, const SelectorTest *tests, size_t count) {
  size_t own = count; /* the tests from here on are of the element itself */
  while (own > 0 && tests[own - 1].kind < TEST_PARENT)
    own--;
  size_t best = count - 1;
  size_t fewest = SIZE_MAX;
  for (size_t i = count; i-- > 0;) {
    size_t rules = bucket_of(css, key_of(tests[i], i < own)).count;
    if (tests[i].kind < TEST_PARENT && rules < fewest) {
      best = i;
      fewest = rules;
    }
  }
  css->has_ancestor_keys |= best < own;
  css->has_attribute_keys |= tests[best].kind == TEST_ATTRIBUTE;
  return key_of(tests[best], best < own);
}

static hp_status add_rule(Css *css, const SelectorTest *tests, size_t count, hp_error *error) {
  size_t number = names_add(&css->keys, choose_key(css, tests, count).text);
  if (number == NO_NAME ||
      (number == css->buckets.count && !LIST_PUSH(&css->buckets, (RuleBucket){NONE, 0})))
    return FAIL_MEMORY(error);
  RuleBucket *bucket = &css->buckets.items[number];
  CssRule rule = {css->tests.count, count, NONE, selector_specificity(tests, count),
                  bucket->first_rule};
  *bucket = (RuleBucket){css->rules.count, bucket->count + 1};
  for (size_t i = 0; i < count; i++)
    if (!LIST_PUSH(&css->tests, tests[i]))
      return FAIL_MEMORY(error);
  return LIST_PUSH(&css->rules, rule) ? HP_OK : FAIL_MEMORY(error);
}

/* Under one selector, only the last word on a property counts, or the last important one. */
static bool overrules(Declaration later, Declaration earlier) {
  return later.important || !earlier.important;
}

static hp_status add_setting(Css *css, CssRule *rule, Declaration declaration, hp_error *error) {
  size_t order = ++css->terms;
  for (size_t at = rule->first_setting; at != NONE; at = css->settings.items[at].next) {
    RuleDeclaration *old = &css->settings.items[at];
    if (old->declaration.property != declaration.property)
      continue;
    if (overrules(declaration, old->declaration))
      *old = (RuleDeclaration){declaration, order, old->next};
    return HP_OK;
  }
  if (!LIST_PUSH(&css->settings, (RuleDeclaration){declaration, order, rule->first_setting}))
    return FAIL_MEMORY(error);
  rule->first_setting = css->settings.count - 1;
  return HP_OK;
}

static void leave_unapplied(Css *css, const char *rule) {
  if (css->unapplied++ == 0)
    css->first_unapplied = rule;
}

static hp_status add_selector(Css *css, const char *selector, const Declaration *declarations,
                              hp_error *error) {
  SelectorTest tests[SELECTOR_MOST_TESTS];
  size_t count = selector_parse(selector, tests);
  if (count == 0) {
    leave_unapplied(css, selector);
    return HP_OK;
  }
  size_t number = names_add(&css->selectors, selector);
  if (number == NO_NAME)
    return FAIL_MEMORY(error);
  if (number == css->rules.count)
    TRY(add_rule(css, tests, count, error));
  for (Property property = 0; property < CSS_PROPERTY_COUNT; property++)
    if (declarations[property].value)
      TRY(add_setting(css, &css->rules.items[number], declarations[property], error));
  css->terms += count;
  if (css->terms > LIMIT_SVG_STYLES)
    return FAIL(error, HP_ERROR_LIMIT,
                "its style sheets are past the limit of %d terms; save it as plain SVG",
                LIMIT_SVG_STYLES);
  return HP_OK;
}

static hp_status add_rules(Css *css, char *selectors, char *block, hp_error *error) {
  Declaration declarations[CSS_PROPERTY_COUNT] = {0};
  bool any = false;
  for (Declaration next; next_declaration(&block, &next); any = true)
    if (overrules(next, declarations[next.property]))
      declarations[next.property] = next;
  while (any && *selectors)
    TRY(add_selector(css, cut_at(&selectors, ",", NULL), declarations, error));
  return HP_OK;
}

hp_status css_parse(Css *css, char *text, hp_document *document, hp_error *error) {
  blank_comments(text);
  while (*text) {
    char stop;
    char *head = cut_at(&text, "{;", &stop);
    char *block = stop == '{' ? cut_at(&text, "}", NULL) : NULL;
    if (*head != '@' && block)
      TRY(add_rules(css, head, block, error));
    else if (*head == '@' && !ascii_after(head, "@font-face") && !ascii_after(head, "@namespace"))
      leave_unapplied(css, head);
  }
  if (css->unapplied == 1)
    document_note(document, "the style rule '%.60s' is not applied", css->first_unapplied);
  else if (css->unapplied)
    document_note(document, "the style rule '%.60s' and %zu more are not applied",
                  css->first_unapplied, css->unapplied - 1);
  return HP_OK;
}

/* ---- The cascade ---- */

/* The greatest rank wins. From the top its bits are: importance, origin, specificity, order. */
typedef struct Cascade {
  const Element *element;
  Declared *declared;
  uint64_t ranks[CSS_PROPERTY_COUNT];
} Cascade;

#define RANK_IMPORTANT (UINT64_C(1) << 63)
#define RANK_OWN_STYLE (UINT64_C(1) << 62)
#define RANK_SPECIFICITY (UINT64_C(1) << 32)

static void consider(Cascade *cascade, Declaration declaration, uint64_t rank) {
  rank |= declaration.important ? RANK_IMPORTANT : 0;
  if (rank < cascade->ranks[declaration.property])
    return;
  cascade->ranks[declaration.property] = rank;
  bool inherits = ascii_among(declaration.value, "inherit unset");
  cascade->declared->values[declaration.property] = inherits ? NULL : declaration.value;
}

static void consider_bucket(Css *css, RuleKey key, Cascade *cascade) {
  css->work += SVG_WORK_PER_STEP;
  size_t at = bucket_of(css, key).first_rule;
  for (; at != NONE && css->work <= LIMIT_XML_WORK; at = css->rules.items[at].next) {
    const CssRule *rule = &css->rules.items[at];
    if (!selector_matches(css->tests.items + rule->first_test, rule->test_count, cascade->element,
                          &css->work))
      continue;
    for (size_t i = rule->first_setting; i != NONE; i = css->settings.items[i].next) {
      const RuleDeclaration *setting = &css->settings.items[i];
      css->work += SVG_WORK_PER_STEP + strlen(setting->declaration.value);
      consider(cascade, setting->declaration,
               rule->specificity * RANK_SPECIFICITY + setting->order);
    }
  }
}

static Word word_of(const char *text) { return (Word){text, strnlen(text, KEY_SIZE)}; }

/* Goes to the bucket of each test that `holder`, the element or an ancestor of it, passes. */
static void consider_buckets(Css *css, const Element *holder, Cascade *cascade) {
  bool above = holder != cascade->element;
  consider_bucket(css, key_of((SelectorTest){TEST_TAG, word_of("*"), {0}}, above), cascade);
  consider_bucket(css, key_of((SelectorTest){TEST_TAG, word_of(holder->name), {0}}, above),
                  cascade);
  for (const char *const *pair = holder->attributes; *pair; pair += 2) {
    Word name = word_of(pair[0]);
    const char *value = pair[1];
    css->work += above;
    if (css->has_attribute_keys) {
      consider_bucket(css, key_of((SelectorTest){TEST_ATTRIBUTE, name, {0}}, above), cascade);
      consider_bucket(css, key_of((SelectorTest){TEST_ATTRIBUTE, name, word_of(value)}, above),
                      cascade);
    }
    if (strcmp(pair[0], "id") == 0)
      consider_bucket(css, key_of((SelectorTest){TEST_ID, word_of(value), {0}}, above), cascade);
    if (strcmp(pair[0], "class") != 0)
      continue;
    css->work += strlen(value);
    for (Word word; (word = word_next(&value)).size > 0;)
      consider_bucket(css, key_of((SelectorTest){TEST_CLASS, word, {0}}, above), cascade);
  }
}

static void consider_sheets(Css *css, Cascade *cascade) {
  for (const Element *holder = cascade->element; holder && css->work <= LIMIT_XML_WORK;
       holder = css->has_ancestor_keys ? holder->parent : NULL)
    consider_buckets(css, holder, cascade);
}

hp_status css_cascade(Css *css, const Element *element, Declared *declared, hp_error *error) {
  *declared = (Declared){0};
  Cascade cascade = {.element = element, .declared = declared};
  if (!LIST_RESERVE(&css->scratch, element->size))
    return FAIL_MEMORY(error);

  /* Values are cut and trimmed in a copy, since a clone comes here again. */
  char *spare = css->scratch.items;
  for (const char *const *pair = element->attributes; *pair; pair += 2) {
    Declaration declaration = {.property = property_named(pair[0])};
    bool is_style = strcmp(pair[0], "style") == 0;
    if (!is_style && (declaration.property == CSS_PROPERTY_COUNT || declaration.property == CSS_D))
      continue;
    char *copy = spare;
    spare = stpcpy(copy, pair[1]) + 1;
    if (is_style) {
      blank_comments(copy);
      while (next_declaration(&copy, &declaration))
        consider(&cascade, declaration, RANK_OWN_STYLE);
    } else if (*(declaration.value = ascii_trim(copy))) {
      consider(&cascade, declaration, 0);
    }
  }
  if (css->rules.count > 0)
    consider_sheets(css, &cascade);
  return HP_OK;
}
