/* Converts text between the encodings that the system knows, by iconv's names for them. */
#ifndef BMC_PLATFORM_CONVERTER_H
#define BMC_PLATFORM_CONVERTER_H

#include <stdbool.h>
#include <stddef.h>

typedef struct bmc_recoder bmc_recoder;

/* NULL if the system lacks an encoding or, with errno ENOMEM, memory. */
bmc_recoder *bmc_recoder_open(const char *from, const char *to);
void bmc_recoder_close(bmc_recoder *converter);

/* Gives the converted text to `take`, in pieces. Stops and returns false at a character that either
 * encoding lacks. */
bool bmc_recoder_run(bmc_recoder *converter, const void *text, size_t size,
                     void (*take)(void *user, const void *piece, size_t size), void *user);

#endif
