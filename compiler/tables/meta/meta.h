/* The meta table, and Android's entry in it. */
#ifndef BMC_TABLES_META_META_H
#define BMC_TABLES_META_META_H

#include "model/emojicompat.h"
#include "sfnt/container.h"

/* The content of the entry `Emji`; `data` is NULL when the table has none. */
bmc_bytes bmc_meta_find_emoji(bmc_bytes meta);

/* Writes meta anew with the list as its `Emji`, keeping any other entries. Every other table must
 * be finished, since the entry holds the font's fingerprint. */
bmc_status bmc_meta_write_emoji(const bmc_compat_list *list, bmc_sfnt *sfnt);

/* emoji_list.c: the FlatBuffer in meta's entry `Emji`. */
void bmc_emoji_list_write(bmc_writer *w, const bmc_compat_list *list, const char *source_sha);

/* Gives each emoji `place`. BMC_ERR_INPUT for a damaged list, which is not logged. */
bmc_status bmc_emoji_list_read(bmc_arena *arena, bmc_bytes content, bmc_place place,
                               bmc_compat_list *list);

#endif
