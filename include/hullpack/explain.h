/* Why a packing is the best: its state, the mosaic map of a contact, and the best area at each
 * angle. Part of the core library. The names are those of Tang, Wang and Chen, "Minimum Area Convex
 * Packing of Two Convex Polygons" (2006); docs/theory/paper.md is the guide.
 *
 *      P_L .--------. P_R        A vertex P_C of one hull, P, touches an edge of the other, Q, a
 *         /:\   P  /:            share t of the way from the edge's left end to its right. Theta is
 *   link / : \    / : link       the angle in degrees from the contact edge up to P's left edge.
 *       /theta\  /  :
 *  Q_L .-------\/---. Q_R        Two links join the hulls. Their four ends are the hull quadruple.
 *       \   Q  P_C /             An edge is flush when it lies in line with a link.
 *
 * Vertices are numbered as in hp_part_info.hull, and edge i joins vertex i to the next. */
#ifndef HULLPACK_EXPLAIN_H
#define HULLPACK_EXPLAIN_H

#include <hullpack/hullpack.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- States -------------------------------------------------------------------------------- */

typedef struct hp_contact {
  size_t part;    /* which part is P: 0 for the first, 1 for the second */
  size_t vertex;  /* of P */
  size_t edge;    /* of Q */
  bool mirror[2]; /* whether the first part is flipped, and the second */
} hp_contact;

typedef struct hp_quadruple {
  size_t p_left, p_right, q_left, q_right;
} hp_quadruple;

/* The four kinds of extreme curve: which part has an edge flush with which link. They are bits. */
typedef enum hp_extreme {
  HP_EXTREME_P_LEFT = 1,
  HP_EXTREME_P_RIGHT = 2,
  HP_EXTREME_Q_LEFT = 4,
  HP_EXTREME_Q_RIGHT = 8
} hp_extreme;

/* The five types of singular state. They are bits too, since several can occur at once. */
typedef enum hp_singular {
  HP_SINGULAR_I = 1,   /* a vertex touches a vertex */
  HP_SINGULAR_II = 2,  /* an edge lies along an edge */
  HP_SINGULAR_III = 4, /* one link is flush with both parts */
  HP_SINGULAR_IV = 8,  /* one link is flush with one part, and the other link with the other */
  HP_SINGULAR_V = 16   /* both links are flush with the same part */
} hp_singular;

/* What holds a packing where it is. The first of these that is true applies. */
typedef enum hp_hold {
  HP_HOLD_INTERLOCKED = 0, /* the hulls overlap, as those of true outlines may */
  HP_HOLD_GAP = 1,         /* the hulls do not touch */
  HP_HOLD_ANGLE_LIMIT = 2, /* the rules forbid turning any further, one way or both */
  HP_HOLD_SINGULAR = 3,
  HP_HOLD_SMOOTH_MINIMUM = 4, /* inside an extreme curve, where the paper does not look */
  HP_HOLD_GENERAL = 5         /* nothing: a small move would lessen the area */
} hp_hold;

/* "interlocked", "gap", "angle_limit", "singular", "smooth_minimum" or "general". */
HP_API const char *hp_hold_name(hp_hold hold);

typedef struct hp_state {
  hp_hold hold;
  const char *words; /* for people, such as "singular, of types I and III" */
  bool touching;     /* the hulls touch without overlapping; if not, the rest is zero */
  hp_contact contact;
  double theta, t;
  hp_quadruple quadruple; /* the links are taken as short as they can be */
  unsigned flush;         /* hp_extreme bits */
  unsigned types;         /* hp_singular bits */
  /* Later versions may add fields. */
} hp_state;

/* Names the state of two placed parts, from the placements alone, in linear time. Free it with
 * hp_state_free. */
HP_API hp_status hp_state_create(const hp_part *a, const hp_part *b, const hp_placement *placements,
                                 hp_state **state, hp_error *error);

/* Accepts NULL. */
HP_API void hp_state_free(hp_state *state);

/* ---- Mosaic maps --------------------------------------------------------------------------- */

/* constant + cosine * cos(theta) + sine * sin(theta) */
typedef struct hp_wave {
  double constant, cosine, sine;
} hp_wave;

/* Where one edge is flush with a link that ends at one vertex of the other part. */
typedef struct hp_curve {
  hp_extreme kind;
  size_t edge, vertex;
  double from, to;                /* in theta */
  hp_wave numerator, denominator; /* t is their ratio */
} hp_curve;

/* The points between two curves, over a range of theta. */
typedef struct hp_strip {
  double from, to;
  const hp_curve *below, *above; /* NULL for t = 0 and for t = 1 */
} hp_strip;

/* All points of the map that have one hull quadruple. They need not be connected. */
typedef struct hp_cell {
  hp_quadruple quadruple;
  hp_wave base, slope;    /* the hull's area is base + t * slope */
  const hp_strip *strips; /* by theta */
  size_t strip_count;
  double theta, t; /* a point well inside */
} hp_cell;

/* A point at which extreme curves end or cross. */
typedef struct hp_critical_point {
  double theta, t, area;
  unsigned types; /* hp_singular bits */
} hp_critical_point;

/* Every placement with one contact: theta from 0 to theta_max, and t from 0 to 1. */
typedef struct hp_mosaic {
  hp_contact contact;
  double theta_max;   /* 180 less P's angle at the contact */
  double edge_length; /* of the contact edge */
  const hp_cell *cells;
  size_t cell_count;
  const hp_curve *curves;
  size_t curve_count;
  const hp_critical_point *points; /* by theta */
  size_t point_count;
  /* Later versions may add fields. */
} hp_mosaic;

/* The map of any contact between the parts' hulls, whatever their rules. It is HP_ERROR_LIMIT if
 * its cells times the hulls' vertices pass some 50 million, and HP_ERROR_GEOMETRY if the edge has
 * no length, or a part no width, but for rounding. The parts must outlive the map. Free it with
 * hp_mosaic_free. */
HP_API hp_status hp_mosaic_create(const hp_part *a, const hp_part *b, const hp_contact *contact,
                                  hp_mosaic **mosaic, hp_error *error);

/* Accepts NULL. */
HP_API void hp_mosaic_free(hp_mosaic *mosaic);

/* The area function: the hull's area at a point of the map. */
HP_API double hp_mosaic_area(const hp_mosaic *mosaic, double theta, double t);

/* Writes the two placements at a point of the map. They put the contact edge on the x axis, from 0
 * to edge_length, with Q below it. */
HP_API void hp_mosaic_place(const hp_mosaic *mosaic, double theta, double t,
                            hp_placement *placements);

/* ---- The best area against the angle ------------------------------------------------------- */

typedef struct hp_sample {
  hp_placement placement; /* of the second part, when the first is left as it is */
  bool allowed;           /* by the parts' rules */
  double hull_area;       /* the best found with that mirror and angle */
  double lower_bound;
} hp_sample;

typedef struct hp_profile {
  const hp_sample *samples; /* by angle; then, if the rules allow a flip, the flipped ones */
  size_t count;
  size_t packed; /* the sample that is the given packing */
  /* Later versions may add fields. */
} hp_profile;

/* Packs the parts at `steps` even angles round the circle (0 for a number that suits the parts),
 * and at the limits of their rules. `packing` and `options` are the result and the options of
 * hp_pack_pair; the samples share one time limit. If the callback returns false, the status is
 * HP_ERROR_CANCELLED. Free the profile with hp_profile_free. */
HP_API hp_status hp_profile_create(const hp_part *a, const hp_part *b, const hp_packing *packing,
                                   const hp_options *options, size_t steps, hp_profile **profile,
                                   hp_error *error);

/* Accepts NULL. */
HP_API void hp_profile_free(hp_profile *profile);

#ifdef __cplusplus
}
#endif

#endif
