#include "verify/source.h"

#include "input/existing/layout_comparison.h"

/* All pairs of ASCII, and as many others. */
enum { MOST_PAIRS = 18000 };

bmc_status bmc_verify_source_layout(const bmc_verifier *verifier)
{
    const bmc_font *const fonts[2] = {verifier->plan->font->decided->layout_source,
                                      verifier->opened.font};
    bmc_layout_changes changes = {0};
    if (!fonts[0] || !verifier->text_is_sound)
        return BMC_OK;
    BMC_TRY(bmc_layouts_compare(verifier->run, fonts, MOST_PAIRS, true, &changes));
    const bmc_layout_change *first = changes.items;
    if (changes.count)
        bmc_warn(verifier->log, fonts[0]->info.place, "layout-lost",
                 "the %s gave %s, and now %s (%zu such changes in all, which diff lists); %s",
                 first->subject, first->values[0],
                 *first->values[1] ? first->values[1] : "has no effect", changes.count,
                 verifier->plan->font->decided->is_foreign
                     ? "a base takes no kerning or features, so make this font the base"
                     : "build the whole font, as a single file, to keep them");
    return BMC_OK;
}
