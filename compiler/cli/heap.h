/* Tunes the process's allocator, which the library must leave alone. */
#ifndef BMC_CLI_HEAP_H
#define BMC_CLI_HEAP_H

/* Call once, before any thread starts. Does nothing where the system has no such settings. */
void cli_heap_prepare(void);

#endif
