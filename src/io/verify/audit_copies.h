/* The checks on any number of placed copies, which layouts, patterns and packs share. */
#ifndef HULLPACK_VERIFY_AUDIT_COPIES_H
#define HULLPACK_VERIFY_AUDIT_COPIES_H

#include "verify/audit.h"
#include "verify/clearance.h"

/* A recorded part, measured once for all its copies. */
typedef struct MeasuredPart {
  const RecordedPart *recorded;
  double area;  /* less its holes; with `convex`, of its hull */
  double noise; /* how far that can be out merely for rounding */
  hp_ring hull;
  IndexedPolygon material;
  IndexedPolygon obstacle; /* what other copies must keep out of */
  double used;             /* for the caller to count copies in */
} MeasuredPart;

/* Starts zeroed. Whatever happens, end with copy_audit_free. */
typedef struct CopyAudit {
  Audit *audit;
  MeasuredPart *parts;
  size_t part_count;

  /* The copies in hand, such as those of one sheet. */
  const RecordedCopy *copies;
  size_t count;
  LIST_OF(Box) boxes;
  BoxTree tree;           /* of those boxes */
  Box box;                /* round them all */
  double parts_area;      /* their sum */
  double noise;           /* of that sum */
  double rounding, slack; /* as in Measures */
} CopyAudit;

/* Both return false if the record has failed; then call nothing more but copy_audit_free. */
bool copy_audit_init(CopyAudit *check, Audit *audit, const RecordedPart *parts, size_t count);

/* Takes other copies in hand. Their parts must be in range, and they must outlive their checks. */
bool copy_audit_take(CopyAudit *check, const RecordedCopy *copies, size_t count);

void copy_audit_free(CopyAudit *check);

/* Each copy has its part's name, and obeys its rules. */
void audit_copy_rules(CopyAudit *check);

/* The first `checked` copies overlap no others, and keep the gap from them. Those after them are
 * taken to be repeats of those, in order, and are named so. */
void audit_copies_apart(CopyAudit *check, size_t checked);

/* The copies keep `margin` inside a box, whose sides may be infinite. */
void audit_copies_in_box(CopyAudit *check, Box box, double margin);

/* The copies keep `margin` inside an outline, and from its holes. */
void audit_copies_in_polygon(CopyAudit *check, RecordedPolygon polygon, double margin);

/* A stated length is as measured, to the slack. */
void audit_length(CopyAudit *check, const char *key, double stated, double measured);

#endif
