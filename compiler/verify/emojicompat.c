/* Android's EmojiCompat draws each emoji of meta's list by its id, and so needs that in cmap. */
#include "tables/meta/meta.h"
#include "verify/verifier.h"

bmc_status bmc_verify_emojicompat(const bmc_verifier *verifier)
{
    bmc_bytes content = bmc_meta_find_emoji(bmc_verifier_table(verifier, "meta"));
    if (!content.data)
        return BMC_OK;
    bmc_place place = bmc_verifier_place(verifier, "meta");
    bmc_compat_list list = {0};
    bmc_status status = bmc_emoji_list_read(&verifier->run->arena, content, place, &list);
    BMC_GATHER(status);
    if (status != BMC_OK)
        bmc_warn(verifier->log, place, "emojicompat-broken",
                 "its entry 'Emji' is damaged, so EmojiCompat cannot use the font; rebuild it with "
                 "--emojicompat");
    for (size_t i = 0; status == BMC_OK && i < list.count; i++)
        if (!bmc_verifier_is_drawn(verifier,
                                   bmc_character_map_find(&verifier->cmap, list.items[i].id)))
            bmc_warn(verifier->log, place, "emojicompat-broken",
                     "EmojiCompat draws %s as U+%04X, which has no picture; rebuild the font with "
                     "--emojicompat",
                     bmc_sequence_name(list.items[i].text).text, list.items[i].id);
    return BMC_OK;
}
