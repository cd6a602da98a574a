/* https://learn.microsoft.com/typography/opentype/spec/chapter2
 *
 * Emoji belong to no script, so they need 'DFLT'. But where a script falls back on 'DFLT',
 * HarfBuzz takes the font to be made for simple shaping, and stops reordering and joining its
 * letters. Each such script therefore gets a record of its own. */
#include "tables/gsub/rewrite.h"

/* The tag that is shaped like no tag at all, then any others that a font may have for the script.
 */
static const char scripts_with_several_tags[][3][5] = {
    {"beng", "bng2", "bng3"}, {"deva", "dev2", "dev3"}, {"gujr", "gjr2", "gjr3"},
    {"guru", "gur2", "gur3"}, {"knda", "knd2", "knd3"}, {"mlym", "mlm2", "mlm3"},
    {"orya", "ory2", "ory3"}, {"taml", "tml2", "tml3"}, {"telu", "tel2", "tel3"},
    {"mym2", "mymr", "mymr"}};

/* Khmer, and those of the Universal Shaping Engine. */
static const char scripts_with_one_tag[][5] = {
    "adlm", "ahom", "bali", "batk", "bhks", "brah", "bugi", "buhd", "cakm", "cham", "chrs",
    "cpmn", "diak", "dogr", "dupl", "egyp", "elym", "gara", "gong", "gonm", "gran", "gukh",
    "hano", "hmng", "hmnp", "java", "kali", "kawi", "khar", "khmr", "khoj", "kits", "krai",
    "kthi", "lana", "lepc", "limb", "mahj", "maka", "mand", "mani", "marc", "medf", "modi",
    "mong", "mtei", "mult", "nagm", "nand", "newa", "nko ", "onao", "ougr", "phag", "phlp",
    "plrd", "rjng", "rohg", "saur", "shrd", "sidd", "sind", "sinh", "sogd", "sogo", "soyo",
    "sund", "sunu", "sylo", "tagb", "takr", "tale", "tavt", "tfng", "tglg", "tibt", "tirh",
    "tnsa", "todr", "toto", "tutg", "vith", "wcho", "yezi", "zanb"};

_Static_assert(2 + BMC_COUNT(scripts_with_several_tags) + BMC_COUNT(scripts_with_one_tag) <=
                   BMC_MAX_ADDED_SCRIPTS,
               "every script may have to be added");

bool bmc_gsub_script_has_syllables(uint32_t tag)
{
    bool found = false;
    for (size_t i = 0; i < BMC_COUNT(scripts_with_several_tags); i++)
        for (size_t j = 0; j < BMC_COUNT(scripts_with_several_tags[i]); j++)
            found |= tag == bmc_tag(scripts_with_several_tags[i][j]);
    for (size_t i = 0; i < BMC_COUNT(scripts_with_one_tag); i++)
        found |= tag == bmc_tag(scripts_with_one_tag[i]);
    return found;
}

/* Empty when the font lacks the script. */
static bmc_reader find_script(const bmc_gsub *gsub, const char *tag)
{
    for (uint32_t i = 0; i < gsub->script_count; i++)
        if (bmc_gsub_record_tag(&gsub->scripts, i) == bmc_tag(tag))
            return bmc_gsub_record(&gsub->scripts, i);
    return (bmc_reader){0};
}

static void add_if_missing(const bmc_gsub *gsub, const char *tag, bmc_added_scripts *added)
{
    if (!find_script(gsub, tag).size)
        added->tags[added->count++] = bmc_tag(tag);
}

static void add_reordering_scripts(const bmc_gsub *gsub, bmc_added_scripts *added)
{
    for (size_t i = 0; i < BMC_COUNT(scripts_with_several_tags); i++) {
        const char(*tags)[5] = scripts_with_several_tags[i];
        if (!find_script(gsub, tags[1]).size && !find_script(gsub, tags[2]).size)
            add_if_missing(gsub, tags[0], added);
    }
    for (size_t i = 0; i < BMC_COUNT(scripts_with_one_tag); i++)
        add_if_missing(gsub, scripts_with_one_tag[i], added);
}

bmc_added_scripts bmc_gsub_added_scripts(const bmc_gsub *gsub)
{
    bmc_added_scripts added = {0};
    add_if_missing(gsub, "DFLT", &added);
    if (added.count == 0)
        return added;
    bmc_reader misspelt = find_script(gsub, "dflt");
    added.fallback = misspelt.size ? misspelt : find_script(gsub, "latn");
    /* Falling back on 'latn' has the effect of 'DFLT' already, except on Syriac. */
    if (misspelt.size || !added.fallback.size)
        add_reordering_scripts(gsub, &added);
    add_if_missing(gsub, "syrc", &added);
    bmc_numbers_sort(added.tags, added.count);
    return added;
}
