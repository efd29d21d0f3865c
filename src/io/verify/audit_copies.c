#include "verify/audit_copies.h"

#include "formats/limits.h"
#include "text/number.h"

#include <float.h>

/* ---- Parts ---- */

static bool measure_part(Audit *audit, MeasuredPart *part) {
  ResultRecord *record = &audit->record;
  const RecordedPolygon *polygon = &part->recorded->polygon;
  PlacedPair alone = {.polygons = {polygon}, .count = 1, .convex = audit->terms.convex};
  Measures measures;
  hp_point *hull = record_array(record, polygon->rings[0].count, sizeof *hull);
  if (!hull || pair_measure(&alone, &measures, &record->failure) != HP_OK ||
      polygon_hull(polygon, hull, &part->hull.count, &record->failure) != HP_OK)
    return false;
  if (part->hull.count < 3 || !(measures.parts_area > 0)) {
    record_refuse(record, "outline", "a ring that encloses an area");
    return false;
  }
  part->hull.points = hull;
  part->area = measures.parts_area;
  part->noise = measures_noise(&measures);
  RecordedPolygon obstacle = {audit->terms.convex ? &part->hull : polygon->rings,
                              audit->terms.convex || audit->terms.forbid_holes ? 1
                                                                               : polygon->count};
  return indexed_polygon_init(&part->material, *polygon, &record->failure) == HP_OK &&
         indexed_polygon_init(&part->obstacle, obstacle, &record->failure) == HP_OK;
}

bool copy_audit_init(CopyAudit *check, Audit *audit, const RecordedPart *parts, size_t count) {
  check->audit = audit;
  /* Only a pair has a tighter default for hulls. */
  if (!record_has(json_object_get(audit->record.root, "options"), "tolerance"))
    audit->terms.tolerance = VERIFY_CONCAVE;
  check->parts = record_array(&audit->record, count, sizeof *check->parts);
  bool good = !record_failed(&audit->record);
  while (good && check->part_count < count) {
    MeasuredPart *part = &check->parts[check->part_count];
    part->recorded = &parts[check->part_count++];
    good = measure_part(audit, part);
  }
  audit->verdict.rules_checked = true;
  return good;
}

void copy_audit_free(CopyAudit *check) {
  for (size_t i = 0; i < check->part_count; i++) {
    indexed_polygon_free(&check->parts[i].material);
    indexed_polygon_free(&check->parts[i].obstacle);
  }
  free(check->boxes.items);
  boxtree_free(&check->tree);
}

/* ---- Copies ---- */

static double box_reach(Box box) {
  return greater(greater(-box.low.x, box.high.x), greater(-box.low.y, box.high.y));
}

static hp_status index_copies(CopyAudit *check, hp_error *error) {
  if (!LIST_RESERVE(&check->boxes, check->count))
    return FAIL_MEMORY(error);
  double furthest = 0;
  double smallest = INFINITY;
  for (size_t i = 0; i < check->count; i++) {
    const MeasuredPart *part = &check->parts[check->copies[i].part];
    Motion motion = motion_of(&check->copies[i].placement);
    Box box = BOX_EMPTY;
    for (size_t j = 0; j < part->hull.count; j++) {
      Vec point = motion_apply(&motion, part->hull.points[j]);
      box = box_join(box, (Box){point, point});
    }
    TRY(boxtree_add(&check->tree, box, i, error));
    check->boxes.items[i] = box;
    check->box = box_join(check->box, box);
    check->parts_area += part->area;
    check->noise += part->noise;
    furthest = greater(furthest, greater(box_reach(box), box_reach(part->material.box)));
    smallest = lesser(smallest, box_diagonal(part->material.box));
  }
  check->rounding = VERIFY_ROUNDING * DBL_EPSILON * furthest;
  check->slack = VERIFY_OVERLAP * (check->count ? box_diagonal(check->box) : 0) + check->rounding;
  if (check->slack > VERIFY_COARSEST * smallest)
    audit_fault(check->audit, "the copies lie so far out that rounding hides their shapes");
  TRY(boxtree_build(&check->tree, error));
  check->tree.credit += VERIFY_STEPS_PER_COPY * (int64_t)check->count;
  return HP_OK;
}

bool copy_audit_take(CopyAudit *check, const RecordedCopy *copies, size_t count) {
  ResultRecord *record = &check->audit->record;
  check->copies = copies;
  check->count = count;
  check->box = BOX_EMPTY;
  check->parts_area = check->noise = 0;
  boxtree_free(&check->tree);
  return !record_failed(record) && index_copies(check, &record->failure) == HP_OK;
}

void audit_copy_rules(CopyAudit *check) {
  const Names *names = &check->audit->record.copy_names;
  for (size_t i = 0; i < check->count && audit_goes_on(check->audit); i++) {
    const RecordedCopy *copy = &check->copies[i];
    audit_rules(check->audit, names->texts.items[copy->name], &copy->placement,
                check->parts[copy->part].recorded);
  }
}

void audit_length(CopyAudit *check, const char *key, double stated, double measured) {
  if (!(fabs(stated - measured) <= 2 * check->slack + VERIFY_AREA * fabs(measured)))
    audit_fault(check->audit, "%s is %s, but it measures %s", key, number_exactly(stated).text,
                number_exactly(measured).text);
}

/* ---- Two things that must keep apart ---- */

typedef struct PlacedShape {
  IndexedPolygon *indexed;
  const hp_placement *placement;
} PlacedShape;

typedef struct CopyName {
  char text[160];
} CopyName;

/* Copies from `originals` on are repeats. */
static CopyName name_copy(const CopyAudit *check, size_t index, size_t originals) {
  CopyName name;
  snprintf(name.text, sizeof name.text, "%scopy %zu (part '%.100s')",
           index < originals ? "" : "a repeat of ", index % originals + 1,
           check->parts[check->copies[index].part].recorded->id);
  return name;
}

/* Sets the distance, which is at most `reach`, and the overlap. Edges alone cannot tell a touch
 * from an overlap, unless a step shorter than the slack parts the two. */
static Measures measure_between(CopyAudit *check, PlacedShape a, PlacedShape b, double reach) {
  MovedPolygon first = {a.indexed, motion_of(a.placement)};
  MovedPolygon second = {b.indexed, motion_of(b.placement)};
  Measures measures = {.distance = clearance_between(first, second, reach)};
  if (measures.distance > check->rounding)
    return measures;
  if (clearance_within_step(first, second, check->slack, check->rounding))
    return (Measures){.distance = 0};
  PlacedPair pair = {.polygons = {&a.indexed->polygon, &b.indexed->polygon},
                     .placements = {*a.placement, *b.placement},
                     .count = 2,
                     .least_slack = check->slack};
  (void)pair_measure(&pair, &measures, &check->audit->record.failure);
  return measures;
}

static bool is_too_close(const CopyAudit *check, const Measures *measures, double least) {
  return measures->overlap > 0 || measures->distance < least - check->slack;
}

static void report_too_close(CopyAudit *check, const Measures *measures, const char *first,
                             const char *second, const char *rule, double least) {
  if (measures->overlap > 0)
    audit_fault(check->audit, "%s and %s overlap by %s near (%s, %s)", first, second,
                number_brief(measures->overlap).text, number_brief(measures->overlap_at.x).text,
                number_brief(measures->overlap_at.y).text);
  else
    audit_fault(check->audit, "%s and %s are %s apart, less than the %s of %s", first, second,
                number_exactly(measures->distance).text, rule, number_exactly(least).text);
}

static void check_search(CopyAudit *check) {
  if (boxtree_check(&check->tree, NULL) != HP_OK && audit_goes_on(check->audit))
    error_set(&check->audit->record.failure, HP_ERROR_LIMIT,
              "the number of copies whose boxes lie over one another is past the limit");
}

static PlacedShape obstacle_of(const CopyAudit *check, size_t index) {
  const RecordedCopy *copy = &check->copies[index];
  return (PlacedShape){&check->parts[copy->part].obstacle, &copy->placement};
}

/* The search reaches as far as the least distance so far, so that the verdict has the true one. */
static double reach_of(const CopyAudit *check) {
  return greater(check->audit->verdict.distance, check->audit->terms.gap) + 2 * check->slack;
}

void audit_copies_apart(CopyAudit *check, size_t checked) {
  Audit *audit = check->audit;
  double gap = audit->terms.gap;
  for (size_t i = 0; i < checked && audit_goes_on(audit); i++) {
    BoxSearch search;
    boxtree_search(&search, &check->tree, check->boxes.items[i], reach_of(check));
    for (size_t other; audit_goes_on(audit) && boxtree_next(&search, &other);) {
      if (other <= i)
        continue;
      Measures measures =
          measure_between(check, obstacle_of(check, i), obstacle_of(check, other), search.reach);
      if (is_too_close(check, &measures, gap))
        report_too_close(check, &measures, name_copy(check, i, checked).text,
                         name_copy(check, other, checked).text, "gap", gap);
      audit->verdict.pair_count++;
      audit->verdict.distance = lesser(measures.distance, audit->verdict.distance);
      search.reach = reach_of(check);
    }
  }
  check_search(check);
}

/* ---- The stock ---- */

void audit_copies_in_box(CopyAudit *check, Box box, double margin) {
  for (size_t i = 0; i < check->count && audit_goes_on(check->audit); i++) {
    Vec below = vec_sub(check->boxes.items[i].low, box.low);
    Vec above = vec_sub(box.high, check->boxes.items[i].high);
    double inside = lesser(lesser(below.x, below.y), lesser(above.x, above.y));
    if (inside < -check->slack)
      audit_fault(check->audit, "%s lies %s off the stock", name_copy(check, i, check->count).text,
                  number_brief(-inside).text);
    else if (inside < margin - check->slack)
      audit_fault(check->audit, "%s is %s from the stock's edge, less than the margin of %s",
                  name_copy(check, i, check->count).text, number_exactly(inside).text,
                  number_exactly(margin).text);
  }
}

static void keep_clear_of(CopyAudit *check, RecordedPolygon polygon, const char *name,
                          double margin) {
  Audit *audit = check->audit;
  IndexedPolygon indexed = {0};
  if (audit_goes_on(audit) &&
      indexed_polygon_init(&indexed, polygon, &audit->record.failure) == HP_OK) {
    BoxSearch search;
    boxtree_search(&search, &check->tree, indexed.box, margin + 2 * check->slack);
    for (size_t i; audit_goes_on(audit) && boxtree_next(&search, &i);) {
      const RecordedCopy *copy = &check->copies[i];
      PlacedShape shape = {&check->parts[copy->part].material, &copy->placement};
      Measures measures =
          measure_between(check, shape, (PlacedShape){&indexed, &(hp_placement){0}}, search.reach);
      if (is_too_close(check, &measures, margin))
        report_too_close(check, &measures, name_copy(check, i, check->count).text, name, "margin",
                         margin);
    }
  }
  indexed_polygon_free(&indexed);
}

/* All that is off the stock is one more obstacle: a frame with the outline for its hole. */
void audit_copies_in_polygon(CopyAudit *check, RecordedPolygon polygon, double margin) {
  Box box = box_join(check->box, ring_box(polygon.rings[0]));
  Vec border = vec_scale(vec_sub(box.high, box.low), 0.01);
  box = (Box){vec_sub(box.low, border), vec_add(box.high, border)};
  Vec corners[] = {box.low, {box.high.x, box.low.y}, box.high, {box.low.x, box.high.y}};
  hp_ring frame[] = {{corners, COUNT_OF(corners)}, polygon.rings[0]};
  keep_clear_of(check, (RecordedPolygon){frame, 2}, "the outside of the stock", margin);
  for (size_t i = 1; i < polygon.count; i++)
    keep_clear_of(check, (RecordedPolygon){&polygon.rings[i], 1}, "a flaw", margin);
  check_search(check);
}
