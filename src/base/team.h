/* A team of threads that share out numbered tasks. */
#ifndef HULLPACK_BASE_TEAM_H
#define HULLPACK_BASE_TEAM_H

#include <stddef.h>

enum { TEAM_MAX = 256 };

/* NULL is a valid team: the calling thread alone. */
typedef struct Team Team;

/* `worker` is below team_size. Worker 0 is the thread that called team_run. */
typedef void TeamTask(void *context, size_t task, int worker);

/* The number of threads that a request stands for: 0 asks for every core this process may use. */
int team_threads(int requested);

/* Never fails: short of memory or threads, the team is just smaller. Results do not depend on the
 * size of a team, so nothing but time is lost. */
Team *team_create(int requested);
void team_free(Team *team);
int team_size(const Team *team);

/* Runs tasks 0 to count - 1, handed out in order, and returns when all have finished. */
void team_run(Team *team, size_t count, TeamTask *task, void *context);

#endif
