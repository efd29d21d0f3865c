/* The entities that are text: TEXT, a block's ATTRIB, and MTEXT, which gives a label for each of
 * its lines. Fonts and formatting are not kept. */
#ifndef HULLPACK_FORMATS_DXF_TEXT_H
#define HULLPACK_FORMATS_DXF_TEXT_H

#include "formats/dxf/entity.h"

bool record_is_text(const DxfRecord *record);

/* Sets entity->sloping, and adds nothing, if the text is not level. */
hp_status text_entity_draw(Entity *entity, const Pen *pen, hp_error *error);

#endif
