/* An explanation as panels to print. */
#ifndef HULLPACK_EXPLANATION_FIGURE_H
#define HULLPACK_EXPLANATION_FIGURE_H

#include "explanation/gather.h"
#include "output/out.h"

/* Ends with a new line. */
void explanation_write_figure(Out *out, const Explanation *explanation);

#endif
