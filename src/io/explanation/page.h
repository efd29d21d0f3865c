/* An explanation as a page to explore. */
#ifndef HULLPACK_EXPLANATION_PAGE_H
#define HULLPACK_EXPLANATION_PAGE_H

#include "explanation/gather.h"
#include "output/out.h"

/* Ends with a new line. */
void explanation_write_page(Out *out, const Explanation *explanation);

#endif
