/* The result of `pack`. */
#include "verify/audit_copies.h"

#include <hullpack/pack.h>

#include <string.h>

typedef struct ContainerAudit {
  Audit *audit;
  CopyAudit copies;
  hp_objective objective;
  hp_ring stated;
} ContainerAudit;

typedef struct RingFigures {
  double area, perimeter;
} RingFigures;

static RingFigures figures_of(hp_ring ring) {
  RingFigures figures = {0, 0};
  for (size_t i = 0; i < ring.count; i++) {
    Vec from = vec_sub(ring.points[i], ring.points[0]);
    Vec to = vec_sub(ring.points[(i + 1) % ring.count], ring.points[0]);
    figures.area += vec_cross(from, to) / 2;
    figures.perimeter += vec_distance(from, to);
  }
  return figures;
}

static hp_objective read_objective(ResultRecord *record) {
  const char *name = record_text(record, record->root, "objective");
  for (hp_objective known = 0; !record_failed(record) && hp_objective_name(known); known++)
    if (strcmp(name, hp_objective_name(known)) == 0)
      return known;
  record_refuse(record, "objective", "hull, perimeter, box or square");
  return HP_OBJECTIVE_HULL;
}

static bool take_copies(CopyAudit *check, ResultRecord *record) {
  const json_t *list = record_list(record, record->root, "placements");
  size_t count = json_array_size(list);
  if (count < 1 || count > HP_MAX_PACK_COPIES)
    record_refuse(record, "placements", "a list of 1 to 200");
  RecordedCopy *copies = record_array(record, count, sizeof *copies);
  for (size_t i = 0; i < count && !record_failed(record); i++) {
    copies[i] = record_copy(record, json_array_get(list, i));
    if (copies[i].part < check->part_count)
      check->parts[copies[i].part].used++;
    else
      record_refuse(record, "index", "that of one of the parts");
  }
  return !record_failed(record) && copy_audit_take(check, copies, count);
}

/* Of the convex hull of the copies, and of some more points. */
static RingFigures measure_hull(const CopyAudit *check, hp_ring more) {
  ResultRecord *record = &check->audit->record;
  size_t room = more.count, count = 0;
  for (size_t i = 0; i < check->count; i++)
    room += check->parts[check->copies[i].part].hull.count;
  Vec *points = record_array(record, 2 * room + 1, sizeof *points);
  if (!points || room == more.count)
    return (RingFigures){0, 0};
  for (; count < more.count; count++)
    points[count] = more.points[count];
  for (const RecordedCopy *copy = check->copies; copy < check->copies + check->count; copy++) {
    Motion motion = motion_of(&copy->placement);
    hp_ring hull = check->parts[copy->part].hull;
    for (size_t i = 0; i < hull.count; i++)
      points[count++] = motion_apply(&motion, hull.points[i]);
  }
  RecordedPolygon all = {&(hp_ring){points, room}, 1};
  if (polygon_hull(&all, points + room, &count, &record->failure) != HP_OK)
    return (RingFigures){0, 0};
  RingFigures figures = figures_of((hp_ring){points + room, count});
  return (RingFigures){fabs(figures.area), figures.perimeter};
}

/* The least container of the copies as they lie. */
static RingFigures measure_container(ContainerAudit *check) {
  if (check->objective == HP_OBJECTIVE_HULL || check->objective == HP_OBJECTIVE_PERIMETER)
    return measure_hull(&check->copies, (hp_ring){0});
  Vec sides = vec_sub(check->copies.box.high, check->copies.box.low);
  if (check->objective == HP_OBJECTIVE_SQUARE)
    sides.x = sides.y = fmax(sides.x, sides.y);
  double slack = 2 * check->copies.slack;
  bool holds = vec_extent(check->copies.box.low) <= 2 * slack;
  for (const Vec *point = check->stated.points; point < check->stated.points + check->stated.count;
       point++)
    holds = holds && fmin(point->x, point->y) >= -slack && point->x <= sides.x + slack &&
            point->y <= sides.y + slack;
  if (!holds)
    audit_fault(check->audit, "the %s does not lie along the axes from (0, 0)",
                hp_objective_name(check->objective));
  return (RingFigures){sides.x * sides.y, 2 * (sides.x + sides.y)};
}

static void check_figures(ContainerAudit *check) {
  Audit *audit = check->audit;
  ResultRecord *record = &audit->record;
  RingFigures least = measure_container(check);
  double noise = check->copies.noise + check->copies.rounding * least.perimeter;
  double allowed = noise + check->copies.slack * least.perimeter;
  if (!(fabs(figures_of(check->stated).area - least.area) <= allowed &&
        measure_hull(&check->copies, check->stated).area <= least.area + allowed))
    audit_fault(audit, "container is not the least %s round the placed copies",
                check->objective == HP_OBJECTIVE_PERIMETER ? "hull"
                                                           : hp_objective_name(check->objective));
  StatedProof claim = record_claim(record, record->root, "value");
  if (check->objective == HP_OBJECTIVE_HULL || check->objective == HP_OBJECTIVE_BOX) {
    audit->verdict.value = least.area;
    audit_area(audit, "value", claim.value, least.area, noise);
  } else {
    audit->verdict.value = least.perimeter / (check->objective == HP_OBJECTIVE_SQUARE ? 4 : 1);
    audit_length(&check->copies, "value", claim.value, audit->verdict.value);
  }
  audit_area(audit, "container_area", record_number(record, record->root, "container_area"),
             least.area, noise);
  audit_shares(audit, record->root, check->copies.parts_area, least.area, noise);
  audit_claim(audit, claim, "value");
}

void audit_container(Audit *audit) {
  ResultRecord *record = &audit->record;
  ContainerAudit check = {.audit = audit, .objective = read_objective(record)};
  check.stated = record_ring(record, record->root, "container");
  /* Even convex parts take the search for true outlines, under the other objectives. */
  if (!record_has(json_object_get(record->root, "options"), "tolerance"))
    audit->terms.tolerance = VERIFY_CONCAVE;
  size_t part_count;
  const RecordedPart *parts = record_parts(record, &part_count);
  if (copy_audit_init(&check.copies, audit, parts, part_count) &&
      take_copies(&check.copies, record)) {
    audit->verdict.copy_count = check.copies.count;
    audit_copy_rules(&check.copies);
    audit_copies_apart(&check.copies, check.copies.count);
    for (size_t i = 0; i < part_count && audit_goes_on(audit); i++)
      audit_quantity(audit, &parts[i], check.copies.parts[i].used);
    check_figures(&check);
  }
  copy_audit_free(&check.copies);
}
