/* The result of `repeat`. All cells are alike, so the endless pattern is sound if one cell keeps
 * clear of every cell that is near enough to reach it. */
#include "verify/audit_copies.h"

typedef struct PatternAudit {
  Audit *audit;
  CopyAudit copies;
  bool coil;
  double margin, max_width;

  /* The pattern in hand. */
  Vec vectors[2]; /* on a coil, the second is across it */
  size_t up;
  LIST_OF(RecordedCopy) unfolded; /* the cell, and then its neighbours */
} PatternAudit;

static void read_vectors(PatternAudit *check, const json_t *object) {
  ResultRecord *record = &check->audit->record;
  const json_t *list = record_list(record, object, "vectors");
  if (json_array_size(list) != (check->coil ? 1 : 2))
    record_refuse(record, "vectors", check->coil ? "a list of one, on a coil" : "a list of two");
  check->vectors[0] = record_point(record, json_array_get(list, 0), "vectors");
  check->vectors[1] = check->coil ? (Vec){0, record_distance(record, object, "width")}
                                  : record_point(record, json_array_get(list, 1), "vectors");
  if (check->coil && check->vectors[0].y != 0)
    record_refuse(record, "vectors", "along x, on a coil");
}

static void read_cell(PatternAudit *check, const json_t *object) {
  ResultRecord *record = &check->audit->record;
  const json_t *list = record_list(record, object, "placements");
  check->up = json_array_size(list);
  if (check->up < 1 || check->up > 2 || record_count(record, object, "up") != (double)check->up)
    record_refuse(record, "placements", "a list of one or two, as \"up\" says");
  check->unfolded.count = 0;
  for (size_t i = 0; i < check->up && !record_failed(record); i++) {
    RecordedCopy copy = record_copy(record, json_array_get(list, i));
    if (copy.part != 0)
      record_refuse(record, "index", "0");
    if (!LIST_PUSH(&check->unfolded, copy))
      (void)FAIL_MEMORY(&record->failure);
  }
}

/* Lagrange's reduction: the same lattice, from its two shortest vectors. */
static void reduce(Vec vectors[2]) {
  enum { MOST_ROUNDS = 200 };
  for (int i = 0; i < MOST_ROUNDS; i++) {
    size_t shorter = vec_length(vectors[1]) < vec_length(vectors[0]);
    Vec step = vectors[shorter];
    double share = vec_dot(vectors[!shorter], step) / vec_dot(step, step);
    if (!(fabs(share) > 0.6))
      return;
    vectors[!shorter] = vec_sub(vectors[!shorter], vec_scale(step, round(share)));
  }
}

/* Adds the cells within `span`. Of two opposite steps one will do, as they make the same pairs. */
static hp_status add_neighbours(PatternAudit *check, double span, hp_error *error) {
  Vec *vectors = check->vectors;
  if (!check->coil)
    reduce(vectors);
  double area = fabs(vec_cross(vectors[0], vectors[1]));
  double along = ceil(span * vec_length(vectors[1]) / area);
  double rows = check->coil ? 0 : ceil(span * vec_length(vectors[0]) / area);
  if (!((2 * along + 1) * (rows + 1) <= VERIFY_MOST_REPEATS))
    return FAIL(error, HP_ERROR_LIMIT, "more than the limit of %d cells can reach one another",
                VERIFY_MOST_REPEATS);
  for (int j = 0; j <= (int)rows; j++)
    for (int i = j ? -(int)along : 1; i <= (int)along; i++) {
      Vec step = vec_add(vec_scale(vectors[0], i), vec_scale(vectors[1], j));
      for (size_t k = 0; k < check->up && vec_length(step) <= 1.01 * span; k++) {
        RecordedCopy copy = check->unfolded.items[k];
        copy.placement.translation = vec_add(copy.placement.translation, step);
        if (!LIST_PUSH(&check->unfolded, copy))
          return FAIL_MEMORY(error);
      }
    }
  return HP_OK;
}

static void check_coil(PatternAudit *check) {
  double width = check->vectors[1].y;
  audit_copies_in_box(&check->copies, (Box){{-INFINITY, 0}, {INFINITY, width}}, check->margin);
  if (width > check->max_width + check->copies.slack)
    audit_fault(check->audit, "the width is %s, more than the max_width of %s",
                number_exactly(width).text, number_exactly(check->max_width).text);
}

/* Returns the stock's area for each copy. */
static double check_pattern(PatternAudit *check, const json_t *object) {
  Audit *audit = check->audit;
  CopyAudit *copies = &check->copies;
  read_vectors(check, object);
  read_cell(check, object);
  if (!copy_audit_take(copies, check->unfolded.items, check->up))
    return 0;
  audit_copy_rules(copies);
  if (check->coil)
    check_coil(check);
  double area = fabs(vec_cross(check->vectors[0], check->vectors[1]));
  double value = area / (double)check->up;
  audit_area(audit, "value", record_number(&audit->record, object, "value"), value, copies->noise);
  audit_shares(audit, object, copies->parts_area, area, copies->noise);
  if (record_has(object, "lower_bound") || object == audit->record.root)
    audit_claim(audit, record_claim(&audit->record, object, "value"), "value");

  /* This also keeps a cell of no area from having neighbours without number. */
  if (area < copies->parts_area / 2)
    audit_fault(audit, "a cell is smaller than its copies, so they overlap");
  else if (audit_goes_on(audit) &&
           add_neighbours(check, box_diagonal(copies->box) + audit->terms.gap,
                          &audit->record.failure) == HP_OK &&
           copy_audit_take(copies, check->unfolded.items, check->unfolded.count))
    audit_copies_apart(copies, check->up);
  return value;
}

/* The patterns that the best is compared with can be cut too. The verdict stays the best one's. */
static void check_rivals(PatternAudit *check) {
  static const char *const KEYS[] = {"one_up", "two_up", "boxes"};
  Audit *audit = check->audit;
  hp_verdict verdict = audit->verdict;
  for (size_t i = 0; i < COUNT_OF(KEYS) && audit_goes_on(audit); i++) {
    if (!record_has(audit->record.root, KEYS[i]))
      continue;
    snprintf(audit->place, sizeof audit->place, "%s: ", KEYS[i]);
    check_pattern(check, json_object_get(audit->record.root, KEYS[i]));
    if (record_failed(&audit->record))
      error_locate(&audit->record.failure, "%s", KEYS[i]);
  }
  audit->verdict = verdict;
}

void audit_pattern(Audit *audit) {
  ResultRecord *record = &audit->record;
  const json_t *root = record->root;
  PatternAudit check = {.audit = audit, .coil = record_flag(record, root, "coil")};
  check.margin = record_distance(record, root, "margin");
  check.max_width =
      record_has(root, "max_width") ? record_distance(record, root, "max_width") : INFINITY;
  size_t part_count;
  const RecordedPart *parts = record_parts(record, &part_count);
  if (part_count != 1)
    record_refuse(record, "parts", "a list of one");
  if (copy_audit_init(&check.copies, audit, parts, part_count)) {
    audit->verdict.value = check_pattern(&check, root);
    audit->verdict.copy_count = check.up;
    check_rivals(&check);
  }
  copy_audit_free(&check.copies);
  free(check.unfolded.items);
}
