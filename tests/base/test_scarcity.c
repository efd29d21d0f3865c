/* Refuses each request for memory or a thread in turn. The core must then report a lack of memory,
 * or do without and give the same answer, and either way hold on to nothing.
 *
 * The linker's --wrap sends the core's calls of malloc to __wrap_malloc, and so on. */
#include "base/memory.h"
#include "support/check.h"
#include "support/packed.h"
#include "support/workloads.h"

#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>

void *__real_malloc(size_t size), *__wrap_malloc(size_t size);
void *__real_calloc(size_t count, size_t size), *__wrap_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size), *__wrap_realloc(void *block, size_t size);
void __real_free(void *block), __wrap_free(void *block);
typedef int ThreadMaker(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *);
ThreadMaker __real_pthread_create, __wrap_pthread_create;

typedef struct Drought {
  long turn;    /* the request to refuse, from 1 */
  bool lasting; /* so are all after it */
  bool sparing; /* only the first request of each size counts, and again after each new thread */
} Drought;

static Drought drought;
static atomic_long requests, blocks, threads;
static atomic_bool sizes_seen[4093];

static void forget_sizes(void) {
  for (size_t i = 0; i < COUNT_OF(sizes_seen); i++)
    sizes_seen[i] = false;
}

static bool grants(size_t size) {
  if (drought.sparing && atomic_exchange(&sizes_seen[size % COUNT_OF(sizes_seen)], true))
    return true;
  long turn = ++requests;
  return turn < drought.turn || (turn > drought.turn && !drought.lasting);
}

static void *counted(void *block) {
  blocks += block != NULL;
  return block;
}

void *__wrap_malloc(size_t size) { return grants(size) ? counted(__real_malloc(size)) : NULL; }

void *__wrap_calloc(size_t count, size_t size) {
  return grants(count * size) ? counted(__real_calloc(count, size)) : NULL;
}

void *__wrap_realloc(void *block, size_t size) {
  if (!block)
    return __wrap_malloc(size);
  return grants(size) ? __real_realloc(block, size) : NULL;
}

void __wrap_free(void *block) {
  blocks -= block != NULL;
  __real_free(block);
}

int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes,
                          void *(*start)(void *), void *argument) {
  threads++;
  forget_sizes();
  return grants(0) ? __real_pthread_create(thread, attributes, start, argument) : EAGAIN;
}

static Outcome run_in(Drought conditions, const Workload *workload) {
  drought = conditions;
  requests = blocks = threads = 0;
  forget_sizes();
  Outcome outcome = workload_run(workload, 3, NULL);
  drought = (Drought){0};
  if (blocks != 0)
    fail_msg("%ld blocks are left after refusing request %ld", (long)blocks, conditions.turn);
  return outcome;
}

/* False once the workload ends before the turn comes. */
static bool survives(Drought conditions, const Workload *workload, const Outcome *expected) {
  Outcome outcome = run_in(conditions, workload);
  if (outcome.status == HP_OK && outcome.digest != expected->digest)
    fail_msg("refusing request %ld changed the answer", conditions.turn);
  if (outcome.status != HP_OK) {
    assert_true(requests >= conditions.turn);
    assert_int_equal(outcome.status, HP_ERROR_MEMORY);
    assert_int_equal(outcome.error.status, HP_ERROR_MEMORY);
    assert_string_not_equal(outcome.error.message, "");
  }
  return requests >= conditions.turn;
}

static void refuse_each_request(void **state) {
  const Workload *workload = *state;
  Outcome expected = run_in((Drought){0}, workload);
  assert_int_equal(expected.status, HP_OK);
  assert_true(threads > 0 || !workload->threaded);

  Drought conditions = {.turn = 1, .sparing = workload->lengthy && case_count(1) == 1};
  for (; survives(conditions, workload, &expected); conditions.turn++)
    if (!conditions.sparing)
      survives((Drought){conditions.turn, .lasting = true}, workload, &expected);
  assert_true(conditions.turn > 1);
  print_message("%ld requests refused\n", conditions.turn - 1);
}

int main(void) { return test_each_workload(refuse_each_request); }
