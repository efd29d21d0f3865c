/* The kinds of value that options take. Each comment gives the type of the field. */
#ifndef HULLPACK_CLI_VALUES_H
#define HULLPACK_CLI_VALUES_H

#include "option.h"
#include "settings.h"

Take take_flag;      /* bool */
Take take_text;      /* const char * */
Take take_word;      /* Words */
Take take_distance;  /* double: 0 or more */
Take take_positive;  /* double */
Take take_degrees;   /* double: 0 or more */
Take take_tolerance; /* double */
Take take_seconds;   /* double */
Take take_threads;   /* int */
Take take_seed;      /* uint64_t */
Take take_count;     /* uint64_t: 1 or more */
Take take_up;        /* int */
Take take_objective; /* hp_objective */
Take take_method;    /* hp_method */
Take take_angles;    /* const char * */
Take take_angles_of; /* Words */
Take take_quantity;  /* Words */
Take take_shard;     /* Shard */
Take take_contact;   /* ContactSetting */

/* What follows the last '=' of "PART=VALUE", or all of a text that has none. */
const char *assigned_value(const char *text);

#endif
