/* A packing's state, as JSON. */
#ifndef HULLPACK_RESULT_STATE_H
#define HULLPACK_RESULT_STATE_H

#include "output/out.h"

#include <hullpack/explain.h>

/* "P_L", "P_R", "Q_L" or "Q_R". */
const char *extreme_name(hp_extreme kind);

/* Each writes one value. */
void json_write_state(Out *out, const hp_state *state);
void json_write_contact(Out *out, const hp_contact *contact);
void json_write_quadruple(Out *out, hp_quadruple quadruple);
void json_write_types(Out *out, unsigned types);

#endif
