/* The selected parts, for people. */
#include "selection.h"

#include "table.h"

#include <math.h>

bool choice_has_file_angles(const Choice *choice) {
  return !choice->angles_given && hp_part_describe(choice->item.part)->rules.angle_count > 0;
}

void selection_print_file_angles(const Selection *selection) {
  for (size_t i = 0; i < selection->count; i++)
    if (choice_has_file_angles(&selection->choices[i])) {
      puts("The file's rule on allowed angles was applied; --angles any lifts it.");
      return;
    }
}

enum {
  SOURCE,
  ID,
  FABRIC,
  GRADE,
  QUANTITY,
  SIZE,
  UNITS,
  VERTICES,
  HOLES,
  AREA,
  SHAPE,
  ANGLES,
  FLIP,
  COLUMNS
};

static const Column HEADINGS[COLUMNS] = {
    [SOURCE] = {"file", false},      [ID] = {"id", false},
    [FABRIC] = {"fabric", false},    [GRADE] = {"grade", false},
    [QUANTITY] = {"quantity", true}, [SIZE] = {"size", true},
    [UNITS] = {"units", false},      [VERTICES] = {"vertices", true},
    [HOLES] = {"holes", true},       [AREA] = {"area", true},
    [SHAPE] = {"shape", false},      [ANGLES] = {"angles", false},
    [FLIP] = {"flip", false}};

static Figure figure_side(double length) {
  return length < 1e4 ? figure_of("%.4g", length) : figure_measure(round(length));
}

static Figure figure_size(hp_ring ring) {
  hp_point low = ring.points[0];
  hp_point high = low;
  for (size_t i = 1; i < ring.count; i++) {
    low = (hp_point){fmin(low.x, ring.points[i].x), fmin(low.y, ring.points[i].y)};
    high = (hp_point){fmax(high.x, ring.points[i].x), fmax(high.y, ring.points[i].y)};
  }
  return figure_of("%s × %s", figure_side(high.x - low.x).text, figure_side(high.y - low.y).text);
}

static Figure part_figure(const hp_item *item, size_t column) {
  const hp_part_info *info = hp_part_describe(item->part);
  switch (column) {
  case QUANTITY:
    return figure_count(item->quantity);
  case SIZE:
    return figure_size(info->hull);
  case UNITS:
    return figure_of("%s", item->units.name ? item->units.name : "");
  case VERTICES:
    return figure_count(info->outline.count);
  case HOLES:
    return info->hole_count ? figure_count(info->hole_count) : (Figure){""};
  case AREA:
    return figure_measure(info->area);
  case SHAPE:
    return figure_of(info->convex || info->hull.count == info->outline.count ? "convex"
                                                                             : "concave");
  case ANGLES:
    return figure_angles(&info->rules);
  default:
    return figure_of("%s", info->rules.mirror ? "allowed" : "");
  }
}

static const char *part_cell(const void *data, size_t row, size_t column, Figure *scratch) {
  const Selection *selection = data;
  const Choice *choice = &selection->choices[row];
  if (column == SOURCE)
    return selection->file_count > 1 ? choice->path : "";
  if (column == ID)
    return choice->item.id;
  if (column == FABRIC || column == GRADE) {
    const char *name = (column == FABRIC ? hp_item_fabric : hp_item_size)(&choice->item);
    return name ? name : "";
  }
  *scratch = part_figure(&choice->item, column);
  return scratch->text;
}

void selection_print(FILE *stream, const Selection *selection, size_t count) {
  size_t shown = count < selection->count ? count : selection->count;
  table_print(stream, HEADINGS, COLUMNS, shown, part_cell, selection);
  if (shown < selection->count)
    fprintf(stream, "  and %zu more\n", selection->count - shown);
}
