/* The result of `nest`. */
#include "readback/layout_record.h"
#include "text/ascii.h"
#include "verify/audit_copies.h"

#include <string.h>

/* What some sheets add up to. */
typedef struct SheetTotals {
  double value, parts_area, stock_area;
  double value_noise, area_noise; /* how far they can be out merely for rounding */
} SheetTotals;

typedef struct LayoutAudit {
  Audit *audit;
  RecordedLayout layout;
  CopyAudit copies;
  hp_measure measure;
  double *stock_used; /* of each stock, by the marker in hand */
  size_t next_sheet;
  SheetTotals marker, job;
} LayoutAudit;

static bool is_roll(const RecordedStock *stock) { return isinf(stock->length); }

static hp_measure read_measure(ResultRecord *record, const RecordedLayout *layout) {
  const char *name = record_text(record, record->root, "measure");
  bool rolls = layout->stock_count == 1 && is_roll(&layout->stocks[0]);
  for (size_t i = 0; i < layout->stock_count; i++)
    if (is_roll(&layout->stocks[i]) != rolls)
      record_refuse(record, "stock", "one roll, or sheets");
  bool by_area = strcmp(name, "area") == 0;
  if (rolls ? strcmp(name, "length") != 0 : !by_area && strcmp(name, "sheets") != 0)
    record_refuse(record, "measure", rolls ? "length, for a roll" : "sheets or area, for sheets");
  return rolls ? HP_MEASURE_LENGTH : by_area ? HP_MEASURE_AREA : HP_MEASURE_SHEETS;
}

/* ---- One sheet ---- */

/* Round the stock; of a roll, round what is used. Also finds the area. */
static Box check_stock(LayoutAudit *check, const RecordedStock *stock, double *area) {
  CopyAudit *copies = &check->copies;
  double margin = check->layout.margin;
  if (stock->remnant.count > 0) {
    Measures measures = {0};
    PlacedPair alone = {.polygons = {&stock->remnant}, .count = 1};
    if (pair_measure(&alone, &measures, &check->audit->record.failure) == HP_OK)
      audit_copies_in_polygon(copies, stock->remnant, margin);
    *area = measures.parts_area;
    return ring_box(stock->remnant.rings[0]);
  }
  Box box = {{0, 0}, {stock->length, stock->width}};
  audit_copies_in_box(copies, box, margin);
  if (is_roll(stock))
    box.high.x = copies->box.high.x + margin;
  *area = box.high.x * box.high.y;
  return box;
}

static void count_copies(LayoutAudit *check, const RecordedSheet *sheet, const char *fabric) {
  for (size_t i = 0; i < sheet->copy_count; i++) {
    MeasuredPart *part = &check->copies.parts[sheet->copies[i].part];
    const char *own = part->recorded->fabric;
    part->used += sheet->count;
    if (own && !ascii_equal(own, fabric))
      audit_fault(check->audit, "part '%s' is of fabric '%s', but the sheet is of '%s'",
                  part->recorded->id, own, fabric);
  }
}

static void add_totals(SheetTotals *sum, const SheetTotals *more, double count) {
  sum->value += count * more->value;
  sum->parts_area += count * more->parts_area;
  sum->stock_area += count * more->stock_area;
  sum->value_noise += count * more->value_noise;
  sum->area_noise += count * more->area_noise;
}

static void check_utilization(Audit *audit, const json_t *object, const SheetTotals *totals) {
  audit_shares(audit, object, totals->parts_area, totals->stock_area, totals->area_noise);
}

static void check_sheet(LayoutAudit *check, const RecordedSheet *sheet, const char *fabric) {
  Audit *audit = check->audit;
  ResultRecord *record = &audit->record;
  CopyAudit *copies = &check->copies;
  if (sheet->copy_count == 0)
    audit_fault(audit, "it has no copies");
  if (sheet->copy_count == 0 || !copy_audit_take(copies, sheet->copies, sheet->copy_count))
    return;
  audit_copy_rules(copies);
  count_copies(check, sheet, fabric);
  audit_copies_apart(copies, sheet->copy_count);

  SheetTotals totals = {.parts_area = copies->parts_area};
  Box box = check_stock(check, &check->layout.stocks[sheet->stock], &totals.stock_area);
  Vec size = vec_sub(box.high, box.low);
  audit_length(copies, "length", record_number(record, sheet->object, "length"), size.x);
  audit_length(copies, "width", record_number(record, sheet->object, "width"), size.y);
  audit_length(copies, "free_end", record_number(record, sheet->object, "free_end"),
               greater(box.high.x - copies->box.high.x - check->layout.margin, 0));
  totals.area_noise = copies->noise + 2 * copies->slack * size.y;
  const double values[][2] = {[HP_MEASURE_LENGTH] = {size.x, 2 * copies->slack},
                              [HP_MEASURE_SHEETS] = {1, 0},
                              [HP_MEASURE_AREA] = {totals.stock_area, totals.area_noise}};
  totals.value = values[check->measure][0];
  totals.value_noise = values[check->measure][1];
  check_utilization(audit, sheet->object, &totals);
  add_totals(&check->marker, &totals, sheet->count);
  check->stock_used[sheet->stock] += sheet->count;
  audit->verdict.copy_count += (uint64_t)sheet->count * sheet->copy_count;
}

/* ---- One marker ---- */

static const char *fabric_of(ResultRecord *record, const json_t *object) {
  const char *fabric = record_optional_text(record, object, "fabric");
  return fabric ? fabric : "";
}

static void check_value(Audit *audit, const json_t *object, const SheetTotals *totals) {
  StatedProof claim = record_claim(&audit->record, object, "value");
  audit_area(audit, "value", claim.value, totals->value, totals->value_noise);
  check_utilization(audit, object, totals);
  audit_claim(audit, claim, "value");
}

/* Each fabric has all of the stock to itself. */
static void check_stock_counts(LayoutAudit *check) {
  for (size_t i = 0; i < check->layout.stock_count; i++) {
    const RecordedStock *stock = &check->layout.stocks[i];
    double available = is_roll(stock) ? 1 : stock->count;
    if (available > 0 && check->stock_used[i] > available)
      audit_fault(check->audit, "stock %zu is used %.0f times, but its count is %.0f", i,
                  check->stock_used[i], available);
    check->stock_used[i] = 0;
  }
}

/* Its sheets are the next ones that name its fabric. */
static void check_marker(LayoutAudit *check, const json_t *marker, size_t index) {
  Audit *audit = check->audit;
  const char *fabric = fabric_of(&audit->record, marker);
  check->marker = (SheetTotals){0};
  for (; check->next_sheet < check->layout.sheet_count && audit_goes_on(audit);
       check->next_sheet++) {
    const RecordedSheet *sheet = &check->layout.sheets[check->next_sheet];
    if (strcmp(fabric_of(&audit->record, sheet->object), fabric) != 0)
      break;
    snprintf(audit->place, sizeof audit->place, "sheet %zu: ", check->next_sheet + 1);
    check_sheet(check, sheet, fabric);
  }
  snprintf(audit->place, sizeof audit->place, "marker %zu: ", index + 1);
  check_stock_counts(check);
  check_value(audit, marker, &check->marker);
  audit->place[0] = '\0';
  add_totals(&check->job, &check->marker, 1);
}

/* ---- The job ---- */

static void check_quantities(LayoutAudit *check) {
  Audit *audit = check->audit;
  ResultRecord *record = &audit->record;
  const json_t *unplaced = record_list(record, record->root, "unplaced");
  for (size_t i = 0; i < json_array_size(unplaced); i++) {
    const json_t *entry = json_array_get(unplaced, i);
    size_t part = record_index(record, entry, "index", check->layout.part_count);
    double count = record_count(record, entry, "count");
    if (record_failed(record))
      return;
    check->copies.parts[part].used += count;
    audit->verdict.unplaced_count += (uint64_t)lesser(count, HP_MAX_COPIES);
  }
  if (audit->verdict.unplaced_count > 0 &&
      record_claim(record, record->root, "value").proof != HP_PROOF_STOPPED)
    audit_fault(audit, "copies are unplaced, so the status must be stopped");
  for (size_t i = 0; i < check->layout.part_count; i++)
    audit_quantity(audit, &check->layout.parts[i], check->copies.parts[i].used);
}

static void check_job(LayoutAudit *check) {
  Audit *audit = check->audit;
  ResultRecord *record = &audit->record;
  const json_t *markers = record_list(record, record->root, "markers");
  for (size_t i = 0; i < json_array_size(markers) && audit_goes_on(audit); i++)
    check_marker(check, json_array_get(markers, i), i);
  if (!audit_goes_on(audit))
    return;
  if (check->next_sheet < check->layout.sheet_count) {
    audit_fault(audit, "sheet %zu: its fabric is not that of its marker", check->next_sheet + 1);
    return;
  }
  check_quantities(check);
  check_value(audit, record->root, &check->job);
  audit_area(audit, "stock_area", record_number(record, record->root, "stock_area"),
             check->job.stock_area, check->job.area_noise);
  audit->verdict.value = check->job.value;
}

void audit_layout(Audit *audit) {
  ResultRecord *record = &audit->record;
  LayoutAudit check = {.audit = audit, .layout = record_layout(record)};
  check.measure = read_measure(record, &check.layout);
  check.stock_used = record_array(record, check.layout.stock_count, sizeof *check.stock_used);
  if (copy_audit_init(&check.copies, audit, check.layout.parts, check.layout.part_count))
    check_job(&check);
  copy_audit_free(&check.copies);
}
