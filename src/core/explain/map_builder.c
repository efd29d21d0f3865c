#include "explain/map_builder.h"

#define MOST_EFFORT 2e8

hp_status mosaic_spend(MapBuilder *mosaic, double effort) {
  mosaic->effort += effort;
  if (mosaic->effort <= MOST_EFFORT)
    return HP_OK;
  return FAIL(mosaic->error, HP_ERROR_LIMIT,
              "the mosaic map of this contact has too many cells; choose a shorter edge or a "
              "blunter vertex, or give the parts fewer vertices");
}

hp_status mosaic_spend_on_links(MapBuilder *mosaic) {
  const FrameHull *hulls = mosaic->frame.hulls;
  return mosaic_spend(mosaic, (double)(hulls[ROLE_P].last + hulls[ROLE_Q].last));
}

double mosaic_area(const MapBuilder *mosaic, double theta, double t) {
  HullLinks links = frame_links(&mosaic->frame, theta, t);
  AreaFormula area = frame_area(&mosaic->frame, &links);
  return formula_area(area.base, area.slope, turn_of(theta), t);
}
