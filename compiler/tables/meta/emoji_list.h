/* The FlatBuffer in meta's entry `Emji`. */
#ifndef BMC_TABLES_META_EMOJI_LIST_H
#define BMC_TABLES_META_EMOJI_LIST_H

#include "model/emojicompat.h"
#include "support/writer.h"

void bmc_emoji_list_write(bmc_writer *w, const bmc_compat_list *list, const char *source_sha);

/* Gives each emoji `place`. BMC_ERR_INPUT for a damaged list, which is not logged. */
bmc_status bmc_emoji_list_read(bmc_arena *arena, bmc_bytes content, bmc_place place,
                               bmc_compat_list *list);

#endif
