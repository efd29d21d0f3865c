/* What the result of `nest` says of its stock and its sheets. */
#ifndef HULLPACK_READBACK_LAYOUT_RECORD_H
#define HULLPACK_READBACK_LAYOUT_RECORD_H

#include "readback/record.h"

typedef struct RecordedStock {
  const char *name;        /* or NULL */
  double length, width;    /* a roll's length is infinite */
  double count;            /* 0 for as many as it takes */
  RecordedPolygon remnant; /* without rings, if it is none */
} RecordedStock;

typedef struct RecordedSheet {
  const json_t *object;
  size_t stock;
  double count;
  const RecordedCopy *copies;
  size_t copy_count;
} RecordedSheet;

/* Unless the record has failed, every index in it is in range. */
typedef struct RecordedLayout {
  RecordedPart *parts;
  RecordedStock *stocks;
  RecordedSheet *sheets;
  size_t part_count, stock_count, sheet_count;
  double margin;
} RecordedLayout;

RecordedLayout record_layout(ResultRecord *record);

#endif
