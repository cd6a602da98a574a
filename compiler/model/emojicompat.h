/* The list by which Android's EmojiCompat library finds emoji, and draws each as one private-use
 * character. */
#ifndef BMC_MODEL_EMOJICOMPAT_H
#define BMC_MODEL_EMOJICOMPAT_H

#include "model/sequence.h"
#include "support/log.h"

typedef struct bmc_compat_emoji {
    uint32_t id;                     /* the private-use character */
    int32_t sdk_added, compat_added; /* the releases of Android and of the list that brought it */
    bmc_sequence text;               /* without U+FE0F */
    bmc_place place;
    int32_t width, height; /* in pixels; the planner finds them */
} bmc_compat_emoji;

typedef BMC_LIST(bmc_compat_emoji) bmc_compat_list;

#endif
