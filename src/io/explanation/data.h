/* An explanation as JSON. */
#ifndef HULLPACK_EXPLANATION_DATA_H
#define HULLPACK_EXPLANATION_DATA_H

#include "explanation/gather.h"
#include "output/out.h"

/* Ends with a new line. */
void explanation_write_json(Out *out, const Explanation *explanation);

#endif
