#include "base/team.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>
#include <unistd.h>

typedef struct Member {
  Team *team;
  pthread_t thread;
} Member;

struct Team {
  pthread_mutex_t lock;
  pthread_cond_t started, finished;
  unsigned long round; /* counts the calls of team_run */
  int busy;            /* members that have yet to finish this round */
  bool disbanded;

  TeamTask *task;
  void *context;
  size_t count;
  atomic_size_t next;

  int size;
  Member members[]; /* members[0] stands for the caller */
};

static long core_count(void) {
#ifdef CPU_COUNT
  cpu_set_t allowed; /* a container or a batch system may grant fewer than the machine has */
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
    return CPU_COUNT(&allowed);
#endif
  return sysconf(_SC_NPROCESSORS_ONLN);
}

int team_threads(int requested) {
  long threads = requested > 0 ? requested : core_count();
  return threads < 1 ? 1 : threads > TEAM_MAX ? TEAM_MAX : (int)threads;
}

static void take_tasks(Team *team, int worker) {
  for (size_t task; (task = atomic_fetch_add(&team->next, 1)) < team->count;)
    team->task(team->context, task, worker);
}

static void *serve(void *argument) {
  Member *member = argument;
  Team *team = member->team;
  pthread_mutex_lock(&team->lock);
  for (unsigned long served = 0;; served++) {
    while (team->round == served && !team->disbanded)
      pthread_cond_wait(&team->started, &team->lock);
    if (team->disbanded)
      break;
    pthread_mutex_unlock(&team->lock);
    take_tasks(team, (int)(member - team->members));
    pthread_mutex_lock(&team->lock);
    if (--team->busy == 0)
      pthread_cond_signal(&team->finished);
  }
  pthread_mutex_unlock(&team->lock);
  return NULL;
}

Team *team_create(int requested) {
  int threads = team_threads(requested);
  Team *team = threads > 1 ? calloc(1, sizeof *team + (size_t)threads * sizeof(Member)) : NULL;
  if (!team)
    return NULL;
  pthread_mutex_init(&team->lock, NULL);
  pthread_cond_init(&team->started, NULL);
  pthread_cond_init(&team->finished, NULL);
  for (team->size = 1; team->size < threads; team->size++) {
    Member *member = &team->members[team->size];
    member->team = team;
    if (pthread_create(&member->thread, NULL, serve, member) != 0)
      break;
  }
  return team;
}

void team_free(Team *team) {
  if (!team)
    return;
  pthread_mutex_lock(&team->lock);
  team->disbanded = true;
  pthread_cond_broadcast(&team->started);
  pthread_mutex_unlock(&team->lock);
  for (int i = 1; i < team->size; i++)
    pthread_join(team->members[i].thread, NULL);
  pthread_cond_destroy(&team->finished);
  pthread_cond_destroy(&team->started);
  pthread_mutex_destroy(&team->lock);
  free(team);
}

int team_size(const Team *team) { return team ? team->size : 1; }

void team_run(Team *team, size_t count, TeamTask *task, void *context) {
  if (!team || count < 2) {
    for (size_t i = 0; i < count; i++)
      task(context, i, 0);
    return;
  }
  pthread_mutex_lock(&team->lock);
  team->task = task;
  team->context = context;
  team->count = count;
  atomic_store(&team->next, 0);
  team->busy = team->size - 1;
  team->round++;
  pthread_cond_broadcast(&team->started);
  pthread_mutex_unlock(&team->lock);

  take_tasks(team, 0);

  pthread_mutex_lock(&team->lock);
  while (team->busy > 0)
    pthread_cond_wait(&team->finished, &team->lock);
  pthread_mutex_unlock(&team->lock);
}
