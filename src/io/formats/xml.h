/* An XML file as a tree of elements, parsed by expat. Nothing outside the file is ever opened. */
#ifndef HULLPACK_FORMATS_XML_H
#define HULLPACK_FORMATS_XML_H

#include "base/memory.h"
#include "formats/drawing/names.h"
#include "text/decode.h"

/* The characters within SVG's <text> are elements too, with this name. Each has its share of them
 * as its one attribute, of the same name. */
#define XML_CHARACTERS "#text"

typedef struct Element {
  const char *name; /* without its prefix, if that is the root's */
  size_t line;
  size_t size; /* the bytes in its name and attributes, each with a NUL */
  struct Element *parent, *first_child, *next;
  const char *attributes[]; /* a name, its value, and so on to a NULL */
} Element;

/* Start from {0}, and free it also after a failure. */
typedef struct Xml {
  LIST_OF(Element *) elements; /* in the file's order, so the root is first */
  LIST_OF(char) styles;        /* the text of all <style> elements, as a string; may be NULL */
  Names ids;
  LIST_OF(Element *) by_id; /* the first element with each of the ids */
} Xml;

/* Whether the text starts as XML does, and has a tag with this name, under any prefix. */
bool xml_has_tag(const char *text, const char *name);

hp_status xml_parse(const Text *text, Xml *xml, hp_error *error);
void xml_free(Xml *xml);

/* Each of these returns NULL if there is none. */
const Element *xml_find_id(const Xml *xml, const char *id);
const Element *xml_find_name(const Xml *xml, const char *name);
const Element *element_child(const Element *element, const char *name);
const char *element_attribute(const Element *element, const char *name);

bool element_is(const Element *element, const char *name);

/* Puts the element's line and name before the message of a failure, and passes the status on. */
hp_status element_blame(const Element *element, hp_status status, hp_error *error);

#endif
