#include "output/polygons.h"

#include "geometry/ring.h"

/* The two formats differ only in their punctuation. */
typedef struct Syntax {
  const char *open, *close;
  const char *before_x, *before_y, *after_y;
} Syntax;

/* Closed. A flipped ring is written backwards, so that outlines always run counter-clockwise. */
static void write_ring(Out *out, Ring ring, const Pose *pose, const Syntax *syntax) {
  out_text(out, syntax->open);
  for (size_t i = 0; i <= ring.count; i++) {
    Vec point = pose_apply(pose, ring.points[(pose->flip ? ring.count - i : i) % ring.count]);
    out_print(out, "%s%s%g%s%g%s", i ? ", " : "", syntax->before_x, point.x, syntax->before_y,
              point.y, syntax->after_y);
  }
  out_text(out, syntax->close);
}

static void write_rings(Out *out, const hp_part *part, const hp_placement *placement,
                        const Syntax *syntax) {
  const hp_part_info *info = hp_part_describe(part);
  Pose pose = placement_pose(placement ? placement : &(hp_placement){0});
  write_ring(out, info->outline, &pose, syntax);
  for (size_t i = 0; i < info->hole_count; i++) {
    out_text(out, ", ");
    write_ring(out, info->holes[i], &pose, syntax);
  }
}

void polygon_write_wkt(Out *out, const hp_part *part, const hp_placement *placement) {
  out_text(out, "POLYGON (");
  write_rings(out, part, placement, &(Syntax){"(", ")", "", " ", ""});
  out_text(out, ")");
}

void polygon_write_geojson(Out *out, const hp_part *part, const hp_placement *placement) {
  out_text(out, "{\"type\": \"Polygon\", \"coordinates\": [");
  write_rings(out, part, placement, &(Syntax){"[", "]", "[", ", ", "]"});
  out_text(out, "]}");
}
