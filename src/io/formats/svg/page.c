#include "formats/svg/page.h"

#include "formats/drawing/boxtree.h"
#include "formats/limits.h"
#include "text/ascii.h"
#include "text/number.h"

#include <string.h>

enum { ILLUSTRATOR_DPI = 72, OLD_INKSCAPE_DPI = 90, CLIP_SAMPLES = 8 };

typedef struct Resolution {
  double dpi;
  const char *reason; /* NULL if the user chose it */
  bool known;         /* rather than a default */
} Resolution;

static Resolution find_resolution(const Element *root, const char *text, double chosen) {
  if (chosen > 0)
    return (Resolution){chosen, NULL, true};
  /* "Save As" leaves a comment; "Export As" leaves only the layer's name on the root. */
  if (strstr(text, "Generator: Adobe Illustrator") || element_attribute(root, "data-name"))
    return (Resolution){ILLUSTRATOR_DPI, "as Illustrator does", true};
  const char *version = element_attribute(root, "inkscape:version");
  double number;
  if (version && number_scan(version, &number) && number < 0.92)
    return (Resolution){OLD_INKSCAPE_DPI, "as Inkscape did before 0.92", true};
  return (Resolution){CSS_DPI, "as the standard says", version != NULL};
}

/* The root's width or height in millimetres, or 0 if it is left to the viewer, as "100%" is. */
static hp_status read_side(const Element *root, const Declared *declared, Property side, double dpi,
                           double *millimetres, bool *in_pixels, hp_error *error) {
  const char *name = property_name(side);
  const char *text = element_attribute(root, name);
  double number;
  hp_units units;
  /* A style mostly fits the drawing to a web page, so the attribute comes first. */
  if (!text && length_split(declared->values[side], dpi, &number, &units))
    text = declared->values[side];
  *millimetres = 0;
  if (length_split(text, dpi, &number, &units) && number > 0) {
    *millimetres = number * units.millimetres;
    *in_pixels |= strcmp(units.name, "px") == 0;
    return HP_OK;
  }
  const char *unit = text ? number_scan(skip_spaces(text), &number) : NULL;
  if (!text || !*text || ascii_equal(text, "auto") || (unit && ascii_among(unit, "% em rem vw vh")))
    return HP_OK;
  return FAIL(error, HP_ERROR_INPUT, "%s=\"%.40s\" is not a size; write one such as 210mm", name,
              text);
}

hp_status page_measure(const Element *root, const Declared *declared, const char *text, double dpi,
                       Page *page, hp_document *document, hp_error *error) {
  Resolution resolution = find_resolution(root, text, dpi);
  double pixel = MILLIMETRES_PER_INCH / resolution.dpi;
  Vec size;
  bool in_pixels = false;
  TRY(read_side(root, declared, CSS_WIDTH, resolution.dpi, &size.x, &in_pixels, error));
  TRY(read_side(root, declared, CSS_HEIGHT, resolution.dpi, &size.y, &in_pixels, error));
  TRY(view_box_read(root, &page->box, error));
  bool sized = size.x > 0 || size.y > 0;
  Vec view = page->box.size;

  /* A file with no size at all keeps its own numbers, unless its pixel is known or needed. */
  const char *wanted = document_units(document).name;
  bool physical = sized || resolution.known || (wanted && strcmp(wanted, "px") != 0);
  double unit = physical ? pixel : 1;
  Affine fit = affine_scale(unit, unit);
  if (view.x > 0) {
    double scale = size.x > 0 ? size.x / view.x : size.y > 0 ? size.y / view.y : unit;
    size = (Vec){size.x > 0 ? size.x : scale * view.x, size.y > 0 ? size.y : scale * view.y};
    fit = view_box_fit(root, page->box, size);
  } else {
    page->box.size = vec_scale(size, 1 / pixel);
  }

  if (!physical)
    document_note(document,
                  "it states no size, so lengths are in its own px; --dpi gives them one");
  else if (resolution.reason && (in_pixels || !sized || view.x == 0))
    document_note(document, "an inch is taken to be %s px, %s; --dpi changes that",
                  number_brief(resolution.dpi).text, resolution.reason);
  double scale = document_set_units(document, units_named(physical ? "mm" : "px"));
  Affine upright = {{scale, 0}, {0, -scale}, {0, scale * size.y}};
  page->transform = affine_compose(upright, fit);
  /* An inch within the drawing is 96 user units, as in a browser. Only where a user unit is one of
   * the pixels that the resolution measures does that resolution take their place. */
  bool unit_is_pixel = view.x == 0 || in_pixels || !sized;
  page->lengths = (LengthContext){unit_is_pixel ? resolution.dpi : CSS_DPI, page->box.size};
  return HP_OK;
}

bool page_is_covered(const Page *page, const Drawing *drawing, size_t first) {
  const PackedCurve *curves = drawing->curves.items;
  Box box = BOX_EMPTY;
  double area = 0;
  for (size_t i = first; i < drawing->curves.count; i++) {
    box = box_join(box, box_between(curves[i].from, curves[i].to));
    area += vec_cross(vec_sub(curves[i].from, curves[first].from),
                      vec_sub(curves[i].to, curves[first].from)) /
            2;
  }
  Vec own = vec_sub(box.high, box.low);
  Vec size = affine_vector(page->transform, page->box.size);
  return size.x > 0 && own.x >= BACKGROUND_SHARE * size.x &&
         own.y >= BACKGROUND_SHARE * fabs(size.y) &&
         fabs(area) >= (1 - TOLERANCE_SHAPE) * own.x * own.y;
}

bool viewport_holds(Affine viewport, const Drawing *drawing, size_t first) {
  double area = vec_cross(viewport.x, viewport.y);
  for (size_t i = first; i < drawing->curves.count; i++) {
    Curve curve = drawing_curve(drawing, i);
    for (int j = 0; j <= CLIP_SAMPLES; j += curve.kind == CURVE_LINE ? CLIP_SAMPLES : 1) {
      Vec point = vec_sub(curve_point(&curve, (double)j / CLIP_SAMPLES), viewport.shift);
      Vec share = {vec_cross(point, viewport.y) / area, vec_cross(viewport.x, point) / area};
      if (greater(fabs(share.x - 0.5), fabs(share.y - 0.5)) > 0.5 + TOLERANCE_CURVE)
        return false;
    }
  }
  return true;
}
