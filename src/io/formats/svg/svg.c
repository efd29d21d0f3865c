/* Walks the tree as a viewer would, and draws what it would show. */
#include "formats/svg/svg.h"

#include "formats/drawing/assemble.h"
#include "formats/limits.h"
#include "formats/svg/conventions.h"
#include "formats/svg/loose_ends.h"
#include "formats/svg/page.h"
#include "formats/svg/remarks.h"
#include "formats/svg/style.h"
#include "formats/svg/text.h"
#include "formats/svg/trace.h"
#include "text/ascii.h"

#include <stdio.h>
#include <string.h>

#define WHITE 0xFFFFFF

/* Elements that draw nothing where they stand. */
#define UNDRAWN                                                                                    \
  "defs title desc metadata style script symbol clipPath mask marker pattern linearGradient "      \
  "radialGradient filter font font-face view cursor color-profile"

/* Which of the shapes that a viewer would not show are drawn. */
typedef enum BlankShapes {
  BLANKS_NONE,
  BLANKS_HAIRLINES, /* strokes of no width, which some CAD programs write for their thinnest line */
  BLANKS_ALL
} BlankShapes;

typedef struct Svg {
  Xml xml;
  Css css;
  Page page;
  Drawing drawing;
  double hairline; /* the widest stroke that is one, in the document's units */
  BlankShapes blanks;
  BoxTree unstyled_ends;
  bool close_unstyled; /* open paths that have only the default fill */
  size_t visits;
  RemarkCount remarks[REMARK_COUNT];
} Svg;

/* An element on the way down from the root, with what it passes on. */
typedef struct Scope {
  const struct Scope *outer;
  const Element *element;
  size_t depth;
  Affine transform;
  LengthContext lengths;
  SvgStyle style;
  bool clips;  /* this very element is a viewport that hides what leaves it */
  Affine clip; /* from the unit square to that viewport */
  const char *layer;
  const char *clone; /* the name of the innermost <use> */
  Vec clone_size;    /* that a <use> gives its symbol; NaN where it gives none */
} Scope;

bool svg_recognise(const char *text) { return xml_has_tag(text, "svg"); }

static hp_status remark(Svg *svg, Remark remark, const Element *element) {
  if (svg->remarks[remark].count++ == 0)
    svg->remarks[remark].first_line = element->line;
  return HP_OK;
}

/* An image is passed over unread, unless a switch has to weigh it. */
static void count_visit(Svg *svg, const Element *element) {
  svg->visits++;
  bool unread =
      element_is(element, "image") && element->parent && !element_is(element->parent, "switch");
  svg->css.work += unread ? 0 : element->size;
}

/* ---- One element ---- */

static const char *name_of(const Element *element) {
  static const char *const attributes[] = {"inkscape:label", "data-name", "id"};
  for (size_t i = 0; i < COUNT_OF(attributes); i++) {
    const char *name = element_attribute(element, attributes[i]);
    if (name && *name && strlen(name) <= LIMIT_NAME_BYTES)
      return name;
  }
  return NULL;
}

/* Inkscape marks its layers. Other programs write each as a named group at the top. */
static void enter_layer(Scope *scope) {
  const char *mode = element_attribute(scope->element, "inkscape:groupmode");
  const char *name = name_of(scope->element);
  if (name && (mode ? strcmp(mode, "layer") == 0 : !scope->layer && !scope->clone))
    scope->layer = name;
}

static hp_status apply_transform(Scope *scope, const Declared *declared, hp_error *error) {
  const char *const *values = declared->values;
  if (!values[CSS_TRANSFORM])
    return HP_OK;
  if (values[CSS_TRANSFORM_BOX] && !ascii_equal(values[CSS_TRANSFORM_BOX], "view-box"))
    return FAIL(error, HP_ERROR_INPUT,
                "transform-box: %.20s cannot be read; give the origin as numbers, as in "
                "rotate(30 50 50)",
                values[CSS_TRANSFORM_BOX]);
  Affine own;
  Vec origin = {0, 0};
  TRY(transform_read(values[CSS_TRANSFORM], &scope->lengths, &own, error));
  if (values[CSS_TRANSFORM_ORIGIN])
    TRY(origin_read(values[CSS_TRANSFORM_ORIGIN], &scope->lengths, &origin, error));
  scope->transform = affine_compose(scope->transform, affine_about(own, origin));
  return HP_OK;
}

/* An <svg> within another, or a <symbol>. */
static hp_status enter_viewport(Scope *scope, const Declared *declared, hp_error *error) {
  ViewBox frame = {.size = scope->lengths.viewport};
  ViewBox box;
  TRY(frame_read(declared, &scope->lengths, &frame, error));
  TRY(view_box_read(scope->element, &box, error));
  Vec asked = scope->outer->clone_size;
  Vec size = {isnan(asked.x) ? frame.size.x : asked.x, isnan(asked.y) ? frame.size.y : asked.y};
  scope->transform = affine_compose(scope->transform, affine_shift(frame.corner));
  const char *overflow = declared->values[CSS_OVERFLOW];
  if (size.x > 0 && size.y > 0 && !(overflow && ascii_among(overflow, "visible auto"))) {
    scope->clip = affine_compose(scope->transform, affine_scale(size.x, size.y));
    scope->clips = true;
  }
  scope->lengths.viewport = box.size.x > 0 ? box.size : size;
  if (box.size.x > 0 && size.x > 0 && size.y > 0)
    scope->transform = affine_compose(scope->transform, view_box_fit(scope->element, box, size));
  return HP_OK;
}

/* A rectangle behind the whole page would make a hole of every part. This judges the shape that has
 * just been drawn, from the curve `first` on, as programs also write it as a path. */
static bool is_background(const Svg *svg, const Scope *scope, const Declared *declared,
                          size_t first) {
  const Drawing *drawing = &svg->drawing;
  const char *width = declared->values[CSS_WIDTH];
  if (style_strokes(&scope->style) || first == drawing->curves.count ||
      drawing->paths.items[drawing->paths.count - 1].first != first ||
      (style_colour(&scope->style) != WHITE && !(width && strchr(width, '%'))))
    return false;
  return page_is_covered(&svg->page, drawing, first);
}

/* Whether the curves from `first` on leave a viewport that a viewer would clip them to. */
static bool is_clipped(const Drawing *drawing, const Scope *scope, size_t first) {
  for (const Scope *outer = scope; outer; outer = outer->outer)
    if (outer->clips && !viewport_holds(outer->clip, drawing, first))
      return true;
  return false;
}

static PathRole role_of(const Element *element, bool dashed) {
  const char *classes = element_attribute(element, "class");
  PathRole tagged = role_of_tag(element_attribute(element, SVG_ROLE_ATTRIBUTE));
  bool marked = classes && ascii_among(MARKING_CLASS, classes);
  return marked || (dashed && tagged == ROLE_UNKNOWN) ? ROLE_MARKING : tagged;
}

/* A stroke that does not scale, as Inkscape writes its hairlines, is measured in screen pixels. */
static PenWeight weight_of(const Svg *svg, const SvgStyle *style, const Declared *declared,
                           double scale) {
  const char *effect = declared->values[CSS_VECTOR_EFFECT];
  bool thin = effect && ascii_equal(effect, "non-scaling-stroke")
                  ? style->stroke_width <= 1
                  : style->stroke_width * scale <= svg->hairline;
  return thin ? WEIGHT_HAIRLINE : WEIGHT_PLAIN;
}

static hp_status draw_shape(Svg *svg, const Scope *scope, const Declared *declared,
                            hp_error *error) {
  const Element *element = scope->element;
  const SvgStyle *style = &scope->style;
  bool stroked = svg->blanks == BLANKS_NONE ? style_strokes(style) : style_has_stroke_colour(style);
  if (style->hidden)
    return remark(svg, SKIPPED_HIDDEN, element);
  if (svg->blanks != BLANKS_ALL && !stroked && !style_fills(style))
    return remark(svg, SKIPPED_BLANK, element);

  char entity[sizeof "<polyline>"];
  snprintf(entity, sizeof entity, "<%.8s>", element->name);
  bool dashed = stroked && style->dashes.count;
  double scale = sqrt(fabs(vec_cross(scope->transform.x, scope->transform.y)));

  bool left_open = !stroked && style->fill.kind == PAINT_UNSET && !svg->close_unstyled;
  Dashes dashes;
  Trace trace = {
      .drawing = &svg->drawing,
      .pen = {.layer = scope->layer,
              .name = scope->clone ? scope->clone : name_of(element),
              .colour = {.rgb = style_colour(style)},
              .linetype = dashed ? "DASHED" : NULL,
              .dashes = dashed && dashes_scale(&style->dashes, scale, &dashes) ? &dashes : NULL,
              .role = role_of(element, dashed),
              .weight = stroked ? weight_of(svg, style, declared, scale) : WEIGHT_FILL,
              .entity = entity,
              .line = element->line},
      .transform = scope->transform,
      .fill_closes = !stroked && style_fills(style) && !left_open};
  size_t first = svg->drawing.curves.count;
  TRY(trace_shape(&trace, element, declared, &scope->lengths, error));
  if (svg->blanks != BLANKS_ALL && is_background(svg, scope, declared, first)) {
    drawing_erase(&svg->drawing);
    return remark(svg, SKIPPED_BLANK, element);
  }
  if (left_open)
    TRY(loose_ends_add(&svg->unstyled_ends, &svg->drawing, first, error));
  if (is_clipped(&svg->drawing, scope, first))
    remark(svg, READ_UNCLIPPED, element);
  return trace.closed_count ? remark(svg, READ_CLOSED, element) : HP_OK;
}

/* "href", or "xlink:href" under any prefix. */
static const char *link_of(const Element *element) {
  const char *link = element_attribute(element, "href");
  for (const char *const *pair = element->attributes; !link && *pair; pair += 2)
    if (strchr(*pair, ':') && strcmp(strchr(*pair, ':'), ":href") == 0)
      link = pair[1];
  return skip_spaces(link ? link : "#");
}

static hp_status enter_clone(Svg *svg, Scope *scope, const Declared *declared,
                             const Element **original, hp_error *error) {
  const char *link = link_of(scope->element);
  *original = *link == '#' ? xml_find_id(&svg->xml, link + 1) : NULL;
  if (!*original)
    return remark(svg, *link == '#' ? SKIPPED_DANGLING : SKIPPED_LINK, scope->element);
  for (const Scope *outer = scope; outer; outer = outer->outer)
    if (outer->element == *original)
      return FAIL(error, HP_ERROR_INPUT, "'%.60s' contains a clone of itself; remove that clone",
                  link);
  ViewBox frame = {.size = {NAN, NAN}};
  TRY(frame_read(declared, &scope->lengths, &frame, error));
  scope->transform = affine_compose(scope->transform, affine_shift(frame.corner));
  scope->clone_size = frame.size;
  if (name_of(scope->element))
    scope->clone = name_of(scope->element);
  return HP_OK;
}

/* Whether it asks for no extension and is fit for English. */
static bool meets_conditions(const Element *element) {
  const char *language = element_attribute(element, "systemLanguage");
  return !element_attribute(element, "requiredExtensions") && (!language || strstr(language, "en"));
}

static const Element *switch_choice(Svg *svg, const Element *element) {
  const Element *child = element->first_child;
  for (; child; child = child->next) {
    count_visit(svg, child);
    if (meets_conditions(child) && !ascii_among(child->name, UNDRAWN))
      break;
  }
  return child;
}

static Remark remark_for_non_shape(const Element *element) {
  return element_is(element, "flowRoot") ? SKIPPED_TEXT
         : element_is(element, "image")  ? SKIPPED_IMAGE
                                         : SKIPPED_UNKNOWN;
}

/* What there is to visit under an element. */
typedef struct Contents {
  const Element *first;
  bool with_siblings;
} Contents;

static hp_status check_limits(const Svg *svg, const Scope *scope, hp_error *error) {
  if (scope->depth > LIMIT_DEPTH)
    return FAIL(error, HP_ERROR_LIMIT, TOO_DEEP, LIMIT_DEPTH);
  if (svg->visits > LIMIT_EXPANSION)
    return FAIL(error, HP_ERROR_LIMIT,
                "its clones expand past the limit of %d elements; draw each part once",
                LIMIT_EXPANSION);
  if (svg->css.work > LIMIT_XML_WORK)
    return FAIL(error, HP_ERROR_LIMIT,
                "its clones and styles expand past the limit of %d MB; draw each part once, and "
                "save it as plain SVG",
                LIMIT_XML_WORK / 1000000);
  return HP_OK;
}

static hp_status draw_text(Svg *svg, const Scope *scope, hp_error *error) {
  Pen pen = {.layer = scope->layer, .entity = "<text>", .line = scope->element->line};
  SvgText text = {.css = &svg->css,
                  .drawing = &svg->drawing,
                  .pen = &pen,
                  .lengths = &scope->lengths,
                  .transform = scope->transform};
  TRY(svg_text_draw(&text, scope->element, &scope->style, error));
  TRY(check_limits(svg, scope, error));
  return text.skipped ? remark(svg, SKIPPED_TEXT, scope->element) : HP_OK;
}

/* Draws the element if it is a shape, and otherwise prepares the scope for its contents. */
static hp_status enter(Svg *svg, Scope *scope, Contents *contents, hp_error *error) {
  const Element *element = scope->element;
  bool cloned = scope->depth > 1 && element_is(scope->outer->element, "use");
  bool viewport = element_is(element, "svg") || (cloned && element_is(element, "symbol"));
  TRY(check_limits(svg, scope, error));
  if (!viewport && (ascii_among(element->name, UNDRAWN) || strchr(element->name, ':')))
    return HP_OK;
  if (!viewport && !element_is_shape(element) && !ascii_among(element->name, "g a switch use text"))
    return remark(svg, remark_for_non_shape(element), element);

  Declared declared;
  TRY(css_cascade(&svg->css, element, &declared, error));
  TRY(check_limits(svg, scope, error));
  if ((style_removes(&declared) && !element_is(element, "symbol")) || !meets_conditions(element) ||
      (viewport && scope->depth > 1 && style_collapses(&declared)))
    return remark(svg, SKIPPED_HIDDEN, element);
  for (Property cover = CSS_CLIP_PATH; cover <= CSS_MASK; cover++)
    if (declared.values[cover] && !ascii_equal(declared.values[cover], "none"))
      remark(svg, READ_UNCLIPPED, element);
  style_apply(&scope->style, &declared, &scope->lengths);
  TRY(apply_transform(scope, &declared, error));

  if (element_is_shape(element))
    return draw_shape(svg, scope, &declared, error);
  if (element_is(element, "text"))
    return draw_text(svg, scope, error);
  if (element_is(element, "use"))
    return enter_clone(svg, scope, &declared, &contents->first, error);
  *contents = element_is(element, "switch") ? (Contents){switch_choice(svg, element), false}
                                            : (Contents){element->first_child, true};
  if (element_is(element, "g"))
    enter_layer(scope);
  return viewport && scope->depth > 1 ? enter_viewport(scope, &declared, error) : HP_OK;
}

/* ---- The whole tree ---- */

/* check_limits bounds the recursion. */
static hp_status visit(Svg *svg, const Scope *outer, const Element *element, hp_error *error) {
  Scope scope = *outer;
  scope.outer = outer;
  scope.element = element;
  scope.depth++;
  scope.clips = false;
  scope.clone_size = (Vec){NAN, NAN};
  count_visit(svg, element);
  Contents contents = {0};
  TRY(element_blame(element, enter(svg, &scope, &contents, error), error));
  for (const Element *child = contents.first; child;
       child = contents.with_siblings ? child->next : NULL)
    TRY(visit(svg, &scope, child, error));
  return HP_OK;
}

static hp_status draw_page(Svg *svg, const Element *root, hp_error *error) {
  memset(svg->remarks, 0, sizeof svg->remarks);
  svg->visits = svg->css.work = 0;
  drawing_free(&svg->drawing);
  svg->drawing = (Drawing){0};
  Scope page = {
      .transform = svg->page.transform, .lengths = svg->page.lengths, .style = SVG_INITIAL_STYLE};
  return visit(svg, &page, root, error);
}

static hp_status draw(Svg *svg, const Text *text, double dpi, hp_document *document,
                      hp_error *error) {
  TRY(xml_parse(text, &svg->xml, error));
  const Element *root = xml_find_name(&svg->xml, "svg");
  if (!root)
    return FAIL(error, HP_ERROR_INPUT, "it has no <svg> element; save the drawing as SVG");
  if (root->parent)
    document_note(document, "only the <svg> on line %zu is read", root->line);
  if (strstr(text->bytes, "<?xml-stylesheet"))
    document_note(document, "its linked style sheet is never opened, and so is not applied");
  if (svg->xml.styles.items)
    TRY(css_parse(&svg->css, svg->xml.styles.items, document, error));
  Declared declared;
  TRY(css_cascade(&svg->css, root, &declared, error));
  hp_status measured = page_measure(root, &declared, text->bytes, dpi, &svg->page, document, error);
  TRY(element_blame(root, measured, error));
  svg->hairline = HAIRLINE_MILLIMETRES / document_units(document).millimetres;
  TRY(draw_page(svg, root, error));
  TRY(loose_ends_prevail(&svg->unstyled_ends, &svg->close_unstyled, error));
  if (svg->close_unstyled)
    TRY(draw_page(svg, root, error));
  /* Where there is nothing else, the blank shapes must be what was meant. */
  while (!svg->drawing.curves.count && svg->remarks[SKIPPED_BLANK].count &&
         svg->blanks < BLANKS_ALL) {
    svg->blanks++;
    TRY(draw_page(svg, root, error));
  }
  remarks_tell(svg->remarks, document);
  return HP_OK;
}

hp_status svg_read(Text *text, const hp_read_options *options, hp_document *document,
                   hp_error *error) {
  Svg svg = {0};
  hp_status status = draw(&svg, text, options->dpi, document, error);
  css_free(&svg.css);
  boxtree_free(&svg.unstyled_ends);
  xml_free(&svg.xml);
  if (status == HP_OK)
    status = drawing_assemble(&svg.drawing, options, document, error);
  drawing_free(&svg.drawing);
  return status;
}
