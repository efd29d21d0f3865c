/* The cascade: which value of each property an element gets from its attributes, the file's style
 * sheets and its own style. Inheritance is not part of it. */
#ifndef HULLPACK_FORMATS_SVG_CSS_H
#define HULLPACK_FORMATS_SVG_CSS_H

#include "formats/document.h"
#include "formats/xml.h"

/* The properties that bear on what is cut. */
typedef enum Property {
  CSS_DISPLAY,
  CSS_VISIBILITY,
  CSS_OPACITY,
  CSS_COLOR,
  CSS_FILL,
  CSS_FILL_OPACITY,
  CSS_STROKE,
  CSS_STROKE_OPACITY,
  CSS_STROKE_DASHARRAY,
  CSS_STROKE_WIDTH,
  CSS_VECTOR_EFFECT,
  CSS_FONT,
  CSS_FONT_SIZE,
  CSS_FONT_FAMILY,
  CSS_TEXT_ANCHOR,
  CSS_DOMINANT_BASELINE,
  CSS_OVERFLOW,
  CSS_CLIP_PATH,
  CSS_MASK,
  CSS_TRANSFORM,
  CSS_TRANSFORM_ORIGIN,
  CSS_TRANSFORM_BOX,
  CSS_X,
  CSS_Y,
  CSS_WIDTH,
  CSS_HEIGHT,
  CSS_CX,
  CSS_CY,
  CSS_R,
  CSS_RX,
  CSS_RY,
  CSS_D, /* from styles only, as the attribute is too long to copy */
  CSS_PROPERTY_COUNT
} Property;

const char *property_name(Property property);

/* NULL for a property that is not set, or is set to "inherit". */
typedef struct Declared {
  const char *values[CSS_PROPERTY_COUNT];
} Declared;

typedef struct Declaration {
  Property property;
  bool important;
  const char *value;
} Declaration;

/* What a selector says about one property. */
typedef struct RuleDeclaration {
  Declaration declaration;
  size_t order; /* in the sheets */
  size_t next;  /* of the same rule */
} RuleDeclaration;

/* All that the sheets say under one selector, however often they repeat it. */
typedef struct CssRule {
  size_t first_test, test_count;
  size_t first_setting;
  uint32_t specificity;
  size_t next; /* in the same bucket */
} CssRule;

/* The rules that need one tag, class, id or attribute, of an element or else of an ancestor. */
typedef struct RuleBucket {
  size_t first_rule, count;
} RuleBucket;

/* Start from {0}, and free it also after a failure. */
typedef struct Css {
  LIST_OF(struct SelectorTest) tests;
  LIST_OF(RuleDeclaration) settings;
  LIST_OF(CssRule) rules;      /* numbered as the selectors are */
  LIST_OF(RuleBucket) buckets; /* numbered as the keys are */
  Names selectors, keys;
  bool has_ancestor_keys, has_attribute_keys;
  size_t terms;                /* towards LIMIT_SVG_STYLES */
  const char *first_unapplied; /* of the rules that are not understood */
  size_t unapplied;
  LIST_OF(char) scratch;
  size_t work; /* towards LIMIT_XML_WORK, past which the cascade gives up */
} Css;

/* Overwrites the text, and points into it. What cannot be applied is noted. */
hp_status css_parse(Css *css, char *text, hp_document *document, hp_error *error);

void css_free(Css *css);

/* The values last until the next call. */
hp_status css_cascade(Css *css, const Element *element, Declared *declared, hp_error *error);

#endif
