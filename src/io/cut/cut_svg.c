/* SVG to cut. A user unit is a millimetre and there are no transforms, which leaves a cutter's
 * software nothing to get wrong. */
#include "cut/cut_svg.h"

#include "cut/placed_path.h"
#include "formats/drawing/boxtree.h"
#include "formats/limits.h"

#define MARGIN 0.01 /* of the diagonal, so that no line is on the page's edge */
#define WHITE 0xFFFFFFU

enum { MAX_CUBICS = 256, CHECKS = 4 };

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

/* A quadratic whose middle weight is cos(h), between ends of weight 1, is an arc of 2h. */
static bool conic_as_arc(const Curve *conic, Curve *arc) {
  const Control *controls = conic->controls;
  double cosine = controls[1].weight / sqrt(controls[0].weight * controls[2].weight);
  if (conic->degree != 2 || cosine > 1 - sqrt(TOLERANCE_CUBIC))
    return false;
  double half = acos(cosine);
  Vec middle = vec_lerp(conic->from, conic->to, 0.5);
  Vec centre = vec_lerp(controls[1].point, middle, 1 / (1 - cosine * cosine));
  *arc = curve_arc(centre, vec_scale(vec_sub(middle, centre), 1 / cosine),
                   vec_scale(vec_sub(conic->to, middle), 1 / sin(half)), -half, 2 * half);
  arc->from = conic->from;
  arc->to = conic->to;
  return true;
}

/* The cubic with the ends and velocities of stretch `index` of `count`. */
static Curve cubic_for(const Curve *curve, int index, int count) {
  double start = (double)index / count;
  double end = (double)(index + 1) / count;
  Vec from = curve_point(curve, start);
  Vec to = curve_point(curve, end);
  Vec points[] = {from, vec_add(from, vec_scale(curve_velocity(curve, start), (end - start) / 3)),
                  vec_sub(to, vec_scale(curve_velocity(curve, end), (end - start) / 3)), to};
  return curve_bezier(points, NULL, 3);
}

static bool cubics_fit(const Curve *curve, int count) {
  double tolerance = TOLERANCE_CUBIC * box_diagonal(curve_box(curve));
  for (int i = 0; i < count; i++) {
    Curve cubic = cubic_for(curve, i, count);
    for (int j = 1; j < CHECKS; j++) {
      double t = (double)j / CHECKS;
      if (vec_distance(curve_point(&cubic, t), curve_point(curve, (i + t) / count)) > tolerance)
        return false;
    }
  }
  return true;
}

/* A curve that is a cubic or a quadratic already needs just one. */
static void write_bezier(Out *out, const Curve *curve) {
  int count = 1;
  while (count < MAX_CUBICS && !cubics_fit(curve, count))
    count *= 2;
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
    Curve arc;
    if (i == 0) {
      out_text(out, "M");
      write_point(out, curve.from);
    }
    if (curve.kind == CURVE_ARC) {
      write_arc(out, &curve);
    } else if (curve.kind == CURVE_BEZIER && conic_as_arc(&curve, &arc)) {
      write_arc(out, &arc);
    } else if (curve.kind == CURVE_BEZIER) {
      write_bezier(out, &curve);
    } else if (!path->closed || i + 1 < path->count) {
      out_text(out, " L");
      write_point(out, curve.to);
    }
  }
  out_text(out, path->closed ? " Z" : "");
}

static void write_label(Out *out, const char *label) {
  out_text(out, " inkscape:label=\"");
  out_xml(out, label);
  out_text(out, "\"");
}

/* White would not be seen, and many programs tell a marking from a cut by its colour alone. */
static uint32_t ink_of(const Pen *pen, const Pen *outline) {
  uint32_t rgb = pen->colour.rgb == WHITE ? 0 : pen->colour.rgb;
  uint32_t cut = outline->colour.rgb == WHITE ? 0 : outline->colour.rgb;
  return pen->role == ROLE_MARKING && rgb == cut ? colour_apart_from(outline->colour).rgb : rgb;
}

static void write_path(Out *out, const PlacedPath *path, const Pen *outline, const char *label) {
  char colour[sizeof "#rrggbb"];
  snprintf(colour, sizeof colour, "#%06x", (unsigned)(ink_of(path->pen, outline) & WHITE));
  out_print(out, "<path fill=\"none\" stroke=\"%s\" stroke-width=\"0.1\"", colour);
  out_text(out, path->pen->role == ROLE_MARKING ? " class=\"" MARKING_CLASS "\"" : "");
  if (label)
    write_label(out, label);
  out_text(out, " d=\"");
  write_curves(out, path);
  out_text(out, "\"/>\n");
}

static void write_item(Out *out, const hp_item *item, const hp_placement *placement, Affine map) {
  size_t count = item_path_count(item);
  const Pen *outline = item_path(item, count - 1, placement, map).pen;
  const char *layer = NULL;
  out_text(out, "<g>\n");
  for (size_t i = 0; i < count; i++) {
    PlacedPath path = item_path(item, i, placement, map);
    if (path.pen->layer != layer) {
      out_text(out, layer ? "</g>\n" : "");
      layer = path.pen->layer;
      if (layer) {
        out_text(out, "<g inkscape:groupmode=\"layer\"");
        write_label(out, layer);
        out_text(out, ">\n");
      }
    }
    write_path(out, &path, outline, i == count - 1 ? item->id : NULL);
  }
  out_text(out, layer ? "</g>\n</g>\n" : "</g>\n");
}

void cut_write_svg(Out *out, const CutFile *file) {
  double scale = file->units.name ? file->units.millimetres : 1;
  double margin = ceil(MARGIN * scale * box_diagonal(file->box));
  Vec size = vec_scale(vec_sub(file->box.high, file->box.low), scale);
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
      write_label(out, cut_group_name(file, i).text);
      out_text(out, ">\n");
    }
    for (size_t j = 0; j < group->source->count; j++)
      write_item(out, group->source->items[j], &group->source->placements[j],
                 affine_compose(page, affine_shift(group->shift)));
    out_text(out, file->grouped ? "</g>\n" : "");
  }
  out_text(out, "</svg>\n");
}
