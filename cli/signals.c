#include "signals.h"

#include "messages.h"
#include "staged.h"

#include <signal.h>
#include <stdatomic.h>
#include <time.h>
#include <unistd.h>

/* timeout(1) and some job runners deliver one interrupt twice: to us and to our group. */
enum { ECHO_MILLISECONDS = 500 };

static atomic_bool deferred;
static atomic_llong interrupted_at; /* in milliseconds; 0 before the first Ctrl-C */

static void on_termination(int number) {
  staged_remove_all();
  signal(number, SIG_DFL);
  raise(number);
}

static void on_interrupt(int number) {
  (void)number;
  struct timespec clock;
  clock_gettime(CLOCK_MONOTONIC, &clock);
  long long now = 1 + clock.tv_sec * 1000LL + clock.tv_nsec / 1000000;
  if (!interrupted_at)
    interrupted_at = now;
  if (deferred && now - interrupted_at < ECHO_MILLISECONDS)
    return;
  staged_remove_all();
  _exit(INTERRUPTED);
}

static void handle(int number, void (*handler)(int)) {
  struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
  sigaction(number, &action, NULL);
}

void signals_install(void) {
  handle(SIGINT, on_interrupt);
  handle(SIGTERM, on_termination);
  if (signal(SIGHUP, SIG_IGN) != SIG_IGN) /* as it is under nohup */
    handle(SIGHUP, on_termination);
  /* A closed pipe and a file size limit then show as failed writes, like a full disk. */
  handle(SIGPIPE, SIG_IGN);
  handle(SIGXFSZ, SIG_IGN);
}

void interrupt_defer(void) { deferred = true; }

bool interrupt_requested(void) { return interrupted_at != 0; }
