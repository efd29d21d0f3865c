/* Numbers as people read them. A Figure is returned by value, so it can go straight into printf:
 * `printf("%s", figure_percent(0.5).text)`. */
#ifndef HULLPACK_CLI_FIGURES_H
#define HULLPACK_CLI_FIGURES_H

#include "messages.h"

#include <hullpack/read.h>

typedef struct Figure {
  char text[160];
} Figure;

Figure figure_of(const char *format, ...) PRINTS(1);

Figure figure_measure(double value);                /* 21.95435: seven digits */
Figure figure_length(double value, hp_units units); /* 2.5 mm */
Figure figure_area(double value, hp_units units);   /* 21.95435 mm² */
Figure figure_count(uint64_t count);                /* 12,500 */
Figure figure_sides(hp_point size, hp_units units); /* 2500 × 1250 mm */
Figure figure_percent(double share);                /* 84.3% or 0.0012% */
Figure figure_duration(double seconds);             /* 0.25 s or 3 min 20 s */
Figure figure_angles(const hp_rules *rules);        /* as --angles takes them */

/* (2.5, 0): a coordinate that is mere rounding beside `size` is 0. */
Figure figure_point(hp_point point, double size);

/* A count with its noun: "1 copy" or "2,000 copies". */
Figure figure_plural(uint64_t count, const char *one, const char *many);

/* The sides of the box round a ring. */
hp_point ring_size(hp_ring ring);

/* What is proved, such as "optimal" or "within 0.01% of the best possible". */
Figure figure_proof(hp_proof proof, double area, double lower_bound);

#endif
