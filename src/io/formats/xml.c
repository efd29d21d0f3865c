/* Prefixes are matched as they are written, not by their namespaces: files in use leave out
 * declarations that a strict parser would demand. */
#include "formats/xml.h"

#include "base/error.h"
#include "formats/limits.h"
#include "text/ascii.h"

#define XML_DTD /* or expat.h before 2.6 hides its guard against entities that expand */
#include <expat.h>
#include <string.h>

enum { MOST_AMPLIFICATION = 100 };

typedef struct XmlBuilder {
  XML_Parser parser;
  Xml *xml;
  size_t lines_before; /* that expat did not see */
  char prefix[32];     /* the root's, with its colon */
  Element *open;       /* the innermost element that has not ended */
  Element *ended;      /* its last child so far */
  size_t depth;
  size_t bytes; /* kept so far; entities and default attributes can make them exceed the file's */
  hp_status status;
  hp_error *error;
} XmlBuilder;

bool xml_has_tag(const char *text, const char *name) {
  if (*skip_spaces(text) != '<')
    return false;
  size_t size = strlen(name);
  for (const char *at = text; (at = strstr(at + 1, name)) != NULL;) {
    const char *start = at - 1;
    if (*start == ':')
      while (start > text && !strchr("<\"/ :", *--start))
        continue;
    if (*start == '<' && (is_space(at[size]) || at[size] == '>' || at[size] == '/'))
      return true;
  }
  return false;
}

static size_t current_line(const XmlBuilder *builder) {
  return builder->lines_before + XML_GetCurrentLineNumber(builder->parser);
}

static hp_status too_large(hp_error *error) {
  return FAIL(error, HP_ERROR_LIMIT, "more than the limit of %d MB of XML; split the file",
              LIMIT_XML_MEGABYTES);
}

static hp_status count_bytes(XmlBuilder *builder, size_t bytes) {
  builder->bytes += bytes;
  return builder->bytes > (size_t)LIMIT_XML_MEGABYTES * MEGABYTE ? too_large(builder->error)
                                                                 : HP_OK;
}

/* One block holds the element, its table of attributes and all their text. */
static hp_status copy_element(XmlBuilder *builder, const char *name, const char **attributes,
                              Element **copy) {
  size_t count = 0;
  size_t text_size = strlen(name) + 1;
  for (; attributes[count]; count++)
    text_size += strlen(attributes[count]) + 1;
  TRY(count_bytes(builder, text_size + count));
  Xml *xml = builder->xml;
  size_t head_size = sizeof(Element) + (count + 1) * sizeof(char *);
  Element *element = calloc(1, head_size + text_size);
  if (!element || !LIST_PUSH(&xml->elements, element)) {
    free(element);
    return FAIL_MEMORY(builder->error);
  }
  char *text = (char *)element + head_size;
  element->name = text;
  element->size = text_size;
  text = stpcpy(text, name) + 1;
  for (size_t i = 0; i < count; i++) {
    element->attributes[i] = text;
    text = stpcpy(text, attributes[i]) + 1;
  }
  *copy = element;
  return HP_OK;
}

static hp_status index_id(Xml *xml, Element *element, hp_error *error) {
  const char *id = element_attribute(element, "id");
  if (!id || xml_find_id(xml, id))
    return HP_OK;
  bool added = LIST_PUSH(&xml->by_id, element) && names_add(&xml->ids, id) != NO_NAME;
  return added ? HP_OK : FAIL_MEMORY(error);
}

static hp_status open_element(XmlBuilder *builder, const char *name, const char **attributes) {
  if (++builder->depth > LIMIT_DEPTH)
    return FAIL(builder->error, HP_ERROR_LIMIT, TOO_DEEP, LIMIT_DEPTH);
  if (builder->xml->elements.count == LIMIT_XML_ELEMENTS)
    return FAIL(builder->error, HP_ERROR_LIMIT,
                "more than the limit of %d elements; split the file", LIMIT_XML_ELEMENTS);
  const char *colon = strchr(name, ':');
  size_t prefix_size = colon ? (size_t)(colon + 1 - name) : 0;
  if (!builder->open && prefix_size < sizeof builder->prefix)
    memcpy(builder->prefix, name, prefix_size);
  if (strncmp(name, builder->prefix, prefix_size) == 0 || ascii_after(name, "svg:"))
    name += prefix_size;

  Element *element;
  TRY(copy_element(builder, name, attributes, &element));
  element->line = current_line(builder);
  element->parent = builder->open;
  if (builder->ended)
    builder->ended->next = element;
  else if (builder->open)
    builder->open->first_child = element;
  builder->open = element;
  builder->ended = NULL;
  return index_id(builder->xml, element, builder->error);
}

static hp_status keep_style(XmlBuilder *builder, const char *text, size_t size) {
  Xml *xml = builder->xml;
  TRY(count_bytes(builder, size));
  if (!LIST_RESERVE(&xml->styles, xml->styles.count + size + 1))
    return FAIL_MEMORY(builder->error);
  memcpy(xml->styles.items + xml->styles.count, text, size);
  xml->styles.count += size;
  xml->styles.items[xml->styles.count] = '\0';
  return HP_OK;
}

/* ---- Handlers, which expat may still call after it has been told to stop ---- */

static void stop_on_failure(XmlBuilder *builder, hp_status status) {
  builder->status = status;
  if (status != HP_OK)
    XML_StopParser(builder->parser, XML_FALSE);
}

static void XMLCALL on_start(void *data, const XML_Char *name, const XML_Char **attributes) {
  XmlBuilder *builder = data;
  if (builder->status == HP_OK)
    stop_on_failure(builder, open_element(builder, name, attributes));
}

static void XMLCALL on_end(void *data, const XML_Char *name) {
  (void)name;
  XmlBuilder *builder = data;
  if (builder->status != HP_OK)
    return;
  builder->ended = builder->open;
  builder->open = builder->open->parent;
  builder->depth--;
}

static hp_status keep_characters(XmlBuilder *builder, const char *text, size_t size) {
  char *copy = malloc(size + 1);
  if (!copy)
    return FAIL_MEMORY(builder->error);
  memcpy(copy, text, size);
  copy[size] = '\0';
  builder->status =
      open_element(builder, XML_CHARACTERS, (const char *[]){XML_CHARACTERS, copy, NULL});
  free(copy);
  on_end(builder, XML_CHARACTERS);
  return builder->status;
}

static void XMLCALL on_text(void *data, const XML_Char *text, int size) {
  XmlBuilder *builder = data;
  if (builder->status != HP_OK || !builder->open)
    return;
  if (element_is(builder->open, "style"))
    stop_on_failure(builder, keep_style(builder, text, (size_t)size));
  else if (element_is(builder->open, "text") || element_is(builder->open, "tspan"))
    stop_on_failure(builder, keep_characters(builder, text, (size_t)size));
}

/* Without this, expat would pass over the reference in silence. */
static int XMLCALL on_external_entity(XML_Parser parser, const XML_Char *context,
                                      const XML_Char *base, const XML_Char *system_id,
                                      const XML_Char *public_id) {
  (void)context, (void)base, (void)public_id;
  XmlBuilder *builder = XML_GetUserData(parser);
  builder->status = FAIL(builder->error, HP_ERROR_INPUT,
                         "an external entity, '%.100s', which is never opened; put its content in "
                         "the file",
                         system_id);
  return XML_STATUS_ERROR;
}

/* One that only an external DTD could define. In prose it does no harm. */
static void XMLCALL on_skipped_entity(void *data, const XML_Char *name, int is_parameter) {
  XmlBuilder *builder = data;
  if (builder->status == HP_OK && !is_parameter && builder->open &&
      !ascii_among(builder->open->name, "text tspan title desc description"))
    stop_on_failure(builder,
                    FAIL(builder->error, HP_ERROR_INPUT,
                         "&%.60s; is not defined in the file; put its content in its place", name));
}

static hp_status refuse(enum XML_Error code, hp_error *error) {
  switch (code) {
  case XML_ERROR_NO_MEMORY:
    return FAIL_MEMORY(error);
  case XML_ERROR_AMPLIFICATION_LIMIT_BREACH:
    return FAIL(error, HP_ERROR_LIMIT,
                "its entities expand past the limit of %d MB, or of %d times its size; save it "
                "without them",
                LIMIT_XML_MEGABYTES, MOST_AMPLIFICATION);
  case XML_ERROR_NO_ELEMENTS:
  case XML_ERROR_UNCLOSED_TOKEN:
  case XML_ERROR_UNCLOSED_CDATA_SECTION:
    return FAIL(error, HP_ERROR_INPUT, "the XML is cut short; export or copy the file again");
  default:
    return FAIL(error, HP_ERROR_INPUT, "broken XML: %s; mend it there, or export the file again",
                XML_ErrorString(code));
  }
}

/* expat gathers all of a tag's attributes before it shows us any, so count their signs first. */
static hp_status check_attributes(const char *text, hp_error *error) {
  size_t count = 0;
  for (const char *at = text; (at = strpbrk(at, "<=")) != NULL; at++) {
    char next = *skip_spaces(at + 1);
    count = *at == '<' ? 0 : count + (next == '"' || next == '\'');
    if (count > LIMIT_XML_ATTRIBUTES)
      return FAIL(error, HP_ERROR_LIMIT,
                  "line %zu: more than the limit of %d attributes in one element; remove them",
                  text_line_at(text, at), LIMIT_XML_ATTRIBUTES);
  }
  return HP_OK;
}

hp_status xml_parse(const Text *text, Xml *xml, hp_error *error) {
  if (text->size > (size_t)LIMIT_XML_MEGABYTES * MEGABYTE)
    return too_large(error);
  TRY(check_attributes(text->bytes, error));
  const char *start = skip_spaces(text->bytes); /* expat allows none before the declaration */
  XmlBuilder builder = {.parser = XML_ParserCreate("UTF-8"), /* overrules the declaration */
                        .xml = xml,
                        .lines_before = text_line_at(text->bytes, start) - 1,
                        .error = error};
  if (!builder.parser)
    return FAIL_MEMORY(error);
  XML_SetUserData(builder.parser, &builder);
  XML_SetElementHandler(builder.parser, on_start, on_end);
  XML_SetCharacterDataHandler(builder.parser, on_text);
  XML_SetExternalEntityRefHandler(builder.parser, on_external_entity);
  XML_SetSkippedEntityHandler(builder.parser, on_skipped_entity);
  /* expat expands an attribute whole before we can count it. */
  double room = 1 + (double)LIMIT_XML_MEGABYTES * MEGABYTE / (double)(text->size + 1);
  XML_SetBillionLaughsAttackProtectionMaximumAmplification(
      builder.parser, (float)(room < MOST_AMPLIFICATION ? room : MOST_AMPLIFICATION));
  /* In one piece: fed by chunks, expat scans a long attribute again for each chunk. */
  int size = (int)(text->bytes + text->size - start);
  if (XML_Parse(builder.parser, start, size, XML_TRUE) != XML_STATUS_OK && builder.status == HP_OK)
    builder.status = refuse(XML_GetErrorCode(builder.parser), error);
  if (builder.status != HP_OK)
    error_locate(error, "line %zu", current_line(&builder));
  XML_ParserFree(builder.parser);
  return builder.status;
}

void xml_free(Xml *xml) {
  for (size_t i = 0; i < xml->elements.count; i++)
    free(xml->elements.items[i]);
  free((void *)xml->elements.items);
  free((void *)xml->by_id.items);
  free(xml->styles.items);
  names_free(&xml->ids);
}

/* ---- Looking things up ---- */

bool element_is(const Element *element, const char *name) {
  return strcmp(element->name, name) == 0;
}

const Element *xml_find_id(const Xml *xml, const char *id) {
  size_t number = names_find(&xml->ids, id);
  return number == NO_NAME ? NULL : xml->by_id.items[number];
}

const Element *xml_find_name(const Xml *xml, const char *name) {
  for (size_t i = 0; i < xml->elements.count; i++)
    if (element_is(xml->elements.items[i], name))
      return xml->elements.items[i];
  return NULL;
}

const Element *element_child(const Element *element, const char *name) {
  const Element *child = element->first_child;
  while (child && !element_is(child, name))
    child = child->next;
  return child;
}

const char *element_attribute(const Element *element, const char *name) {
  for (const char *const *pair = element->attributes; *pair; pair += 2)
    if (strcmp(pair[0], name) == 0)
      return pair[1];
  return NULL;
}

hp_status element_blame(const Element *element, hp_status status, hp_error *error) {
  if (status != HP_OK)
    error_locate(error, "line %zu, <%.40s>", element->line, element->name);
  return status;
}
