/* What the system gives a process: its environment, memory and threads. */
#ifndef BMC_PLATFORM_PROCESS_H
#define BMC_PLATFORM_PROCESS_H

#include <pthread.h>
#include <stddef.h>

/* The value of an environment variable, or NULL if it is empty or not set. */
const char *bmc_environment(const char *name);

enum { BMC_HUGE_PAGE = 2 << 20, BMC_MOST_THREADS = 256 };

/* Asks for huge pages within a large block that is still untouched. Faulting it in 4 KiB at a time
 * would cost more than filling it. */
void bmc_pages_advise(void *block, size_t size);

/* Like malloc, for a block that is to lie on one huge page. */
void *bmc_pages_allocate(size_t size);

long bmc_usable_cores(void);

/* Calls `work` on up to `count` threads, numbered from 0, and waits for them. Number 0 is the
 * caller's, and is the only one that is sure to start. */
typedef void bmc_thread_work(void *user, unsigned number);
void bmc_threads_run(unsigned count, bmc_thread_work *work, void *user);

/* Start from BMC_UNLOCKED. A lock needs no release. */
typedef pthread_mutex_t bmc_mutex;
#define BMC_UNLOCKED PTHREAD_MUTEX_INITIALIZER
#define bmc_lock pthread_mutex_lock
#define bmc_unlock pthread_mutex_unlock

#endif
