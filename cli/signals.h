/* Signals. One that ends the program first removes the files that are half written. */
#ifndef HULLPACK_CLI_SIGNALS_H
#define HULLPACK_CLI_SIGNALS_H

#include <stdbool.h>

void signals_install(void);

/* Until this call Ctrl-C ends the program at once, as there is nothing to lose. After it, the first
 * Ctrl-C only makes interrupt_requested true, and a second one ends the program. */
void interrupt_defer(void);
bool interrupt_requested(void);

#endif
