/* SVG to cut. A user unit is a millimetre and no path has a transform, which leaves a cutter's
 * software nothing to get wrong. */
#include "cut/cut_svg.h"

#include "cut/cubics.h"
#include "formats/drawing/boxtree.h"
#include "formats/limits.h"
#include "formats/svg/conventions.h"

#define MARGIN 0.01 /* of the diagonal, so that no line is on the page's edge */

static void write_point(Out *out, Vec point) { out_print(out, " %g %g", point.x, point.y); }

/* SVG finds an arc's centre from its ends, which is ill-conditioned near a half or a full turn. */
static void write_arc(Out *out, const Curve *curve) {
  Ellipse ellipse = arc_ellipse(&curve->arc);
  double major = vec_length(ellipse.major);
  bool round = ellipse.ratio >= 1 - TOLERANCE_ROUND;
  int count = (int)ceil(curve->arc.sweep / (0.6 * PI));
  for (int i = 1; i <= count; i++) {
    out_print(out, " A %g %g %g 0 %d", major, round ? major : major * ellipse.ratio,
              round ? 0 : turn_to_degrees(ellipse.major), ellipse.sweep > 0);
    write_point(out, curve_point(curve, (double)i / count));
  }
}

static void write_bezier(Out *out, const Curve *curve) {
  int count = cubic_count(curve);
  for (int i = 0; i < count; i++) {
    Curve cubic = cubic_for(curve, i, count);
    out_text(out, " C");
    for (int j = 1; j <= 3; j++)
      write_point(out, cubic.controls[j].point);
  }
}

static void write_curves(Out *out, const PlacedPath *path) {
  for (size_t i = 0; i < path->count; i++) {
    Curve curve = placed_curve(path, i);
    if (i == 0) {
      out_text(out, "M");
      write_point(out, curve.from);
    }
    if (curve.kind == CURVE_ARC) {
      write_arc(out, &curve);
    } else if (curve.kind == CURVE_BEZIER) {
      write_bezier(out, &curve);
    } else if (!path->closed || i + 1 < path->count) {
      out_text(out, " L");
      write_point(out, curve.to);
    }
  }
  out_text(out, path->closed ? " Z" : "");
}

static void write_attribute(Out *out, const char *name, const char *users_text) {
  out_print(out, " %s=\"", name);
  out_xml(out, users_text);
  out_text(out, "\"");
}

/* The colour, as the stroke or the fill, and what it is for. */
static void write_pen(Out *out, const char *paint, const Pen *pen) {
  char colour[sizeof "#rrggbb"];
  snprintf(colour, sizeof colour, "#%06x", (unsigned)(colour_on_paper(pen->colour).rgb & 0xFFFFFF));
  out_print(out, " %s=\"%s\"", paint, colour);
  if (pen->role == ROLE_MARKING)
    out_text(out, " class=\"" MARKING_CLASS "\"");
  else
    out_print(out, " " SVG_ROLE_ATTRIBUTE "=\"%s\"", role_tag(pen->role));
}

static void write_dashes(Out *out, const Dashes *dashes, double scale) {
  bool dotted = false;
  out_text(out, " stroke-dasharray=\"");
  for (size_t i = 0; i < dashes->count; i++) {
    out_print(out, "%s%.6g", i ? " " : "", scale * dashes->lengths[i]);
    dotted = dotted || dashes->lengths[i] == 0;
  }
  out_text(out, dotted ? "\" stroke-linecap=\"round\"" : "\"");
}

static void write_path(Out *out, const PlacedPath *path, const char *name) {
  out_text(out, "<path fill=\"none\" stroke-width=\"0.1\"");
  write_pen(out, "stroke", &path->pen);
  if (path->pen.linetype)
    write_dashes(out, path->pen.dashes, vec_length(path->map.x));
  if (name)
    write_attribute(out, "inkscape:label", name);
  out_text(out, " d=\"");
  write_curves(out, path);
  out_text(out, "\"/>\n");
}

/* The size is in the font size, so that the transform of ordinary text is a turn and a shift. */
static void write_label(Out *out, const DrawnLabel *label) {
  static const char *const anchors[] = {
      [TEXT_AT_START] = "start", [TEXT_AT_MIDDLE] = "middle", [TEXT_AT_END] = "end"};
  const TextLine *text = &label->text;
  double height = fabs(text_line_height(text));
  Affine map = affine_compose(text->frame, affine_scale(1 / height, -1 / height));
  out_text(out, "<text xml:space=\"preserve\"");
  write_pen(out, "fill", &label->pen);
  write_attribute(out, "font-family", text->font ? text->font : "sans-serif");
  out_print(out, " font-size=\"%.12g\" text-anchor=\"%s\" transform=\"matrix(%g %g %g %g %g %g)\">",
            height / TEXT_CAP_HEIGHT, anchors[text->anchor], map.x.x, map.x.y, map.y.x, map.y.y,
            map.shift.x, map.shift.y);
  out_xml(out, text->string);
  out_text(out, "</text>\n");
}

/* Closes the group of the layer that is open and opens that of another. Either may be NULL. */
static void change_layer(Out *out, const char **open, const char *layer) {
  if (layer == *open)
    return;
  out_text(out, *open ? "</g>\n" : "");
  *open = layer;
  if (layer) {
    out_text(out, "<g inkscape:groupmode=\"layer\"");
    write_attribute(out, "inkscape:label", layer);
    out_text(out, ">\n");
  }
}

static void write_part(Out *out, const PlacedPart *part, Affine page) {
  const char *layer = NULL;
  out_text(out, "<g>\n");
  for (size_t i = 0; i < part->label_count; i++) {
    DrawnLabel label = placed_label(part, i, page);
    change_layer(out, &layer, label.pen.layer);
    write_label(out, &label);
  }
  for (size_t i = 0; i < part->path_count; i++) {
    PlacedPath path = placed_path(part, i, page);
    change_layer(out, &layer, path.pen.layer);
    write_path(out, &path, i + 1 == part->path_count ? part->item->id : NULL);
  }
  change_layer(out, &layer, NULL);
  out_text(out, "</g>\n");
}

void cut_write_svg(Out *out, const CutFile *file) {
  double scale = file->units.name ? file->units.millimetres : 1;
  double margin = file->sheets ? 0 : ceil(MARGIN * scale * box_diagonal(file->box));
  Vec size = vec_scale(vec_sub(file->box.high, file->box.low), scale);
  if (!file->sheets) /* else the page is the stock */
    size = (Vec){ceil(size.x) + 2 * margin, ceil(size.y) + 2 * margin};
  Affine page = {{scale, 0},
                 {0, -scale},
                 {margin - scale * file->box.low.x, margin + scale * file->box.high.y}};
  out_print(out,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
            "<svg xmlns=\"http://www.w3.org/2000/svg\" "
            "xmlns:inkscape=\"http://www.inkscape.org/namespaces/inkscape\" "
            "width=\"%gmm\" height=\"%gmm\" viewBox=\"0 0 %g %g\">\n",
            size.x, size.y, size.x, size.y);
  for (size_t i = 0; i < file->count; i++) {
    const CutGroup *group = &file->groups[i];
    if (file->grouped) {
      out_print(out, "<g id=\"group-%zu\"", i + 1);
      write_attribute(out, "inkscape:label", cut_group_name(file, i).text);
      out_text(out, ">\n");
    }
    for (size_t j = 0; j < group->source->count; j++) {
      PlacedPart part = cut_file_part(file, group, j);
      write_part(out, &part, affine_compose(page, affine_shift(group->shift)));
    }
    out_text(out, file->grouped ? "</g>\n" : "");
  }
  out_text(out, "</svg>\n");
}
