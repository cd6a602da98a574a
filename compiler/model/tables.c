#include "model/tables.h"

#include "support/text.h"

#define NAME(unused, symbol, name, ...) name,
#define LOCATOR(unused, symbol, name, locator, ...) locator,
const char *const bmc_table_names[BMC_TABLE_KINDS] = {BMC_EACH_TABLE(NAME, 0)};
static const char *const locator_tags[BMC_TABLE_KINDS] = {BMC_EACH_TABLE(LOCATOR, 0)};

const char *bmc_table_name(unsigned table)
{
    return bmc_table_names[__builtin_ctz(table)];
}

bmc_table bmc_table_named(const char *name)
{
    int index = BMC_MAX(bmc_text_choose(name, bmc_table_names, BMC_TABLE_KINDS),
                        bmc_text_choose(name, locator_tags, BMC_TABLE_KINDS));
    return (bmc_table)(index < 0 ? 0 : 1 << index);
}

uint32_t bmc_table_tag(bmc_table table)
{
    const char *name = bmc_table_name(table);
    return BMC_TAG(name[0], name[1], name[2], name[3] ? name[3] : ' ');
}

uint32_t bmc_table_locator_tag(bmc_table table)
{
    const char *tag = locator_tags[__builtin_ctz(table)];
    return tag ? bmc_tag(tag) : 0;
}
