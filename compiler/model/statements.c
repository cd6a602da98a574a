#include "model/statements.h"

bmc_optional bmc_statements_add(bmc_arena *arena, bmc_statements *all, bmc_statement statement)
{
    bmc_statement *added = all->count < BMC_MOST_STATEMENTS ? BMC_PUSH(arena, all) : NULL;
    if (!added)
        return (bmc_optional){0};
    *added = statement;
    return (bmc_optional){statement.value, true, all->count & BMC_MOST_STATEMENTS};
}

bmc_status bmc_statements_add_settings(bmc_arena *arena, bmc_statements *all,
                                       bmc_settings *settings)
{
    for (bmc_setting_id id = 0; id < BMC_SETTING_COUNT; id++) {
        const bmc_setting *setting = &bmc_setting_table[id];
        void *field = (char *)settings + setting->offset;
        bool is_switch = setting->kind == BMC_KIND_SWITCH;
        bmc_optional *number = setting->kind == BMC_KIND_NUMBER ? field : NULL;
        bmc_place place = settings->places[id];
        if (!settings->is_stated[id])
            continue;
        int32_t value = is_switch ? *(bool *)field : number ? number->value : 0;
        bmc_optional marked = bmc_statements_add(
            arena, all,
            (bmc_statement){place.file ? setting->key : setting->option.name, place, .value = value,
                            .needs = is_switch && !value ? 0 : setting->needs, .id = (uint16_t)id,
                            .subject = BMC_STATES_SETTING, .outcome = BMC_SHOWN});
        if (!marked.set)
            return BMC_ERR_MEMORY;
        if (number)
            *number = marked;
    }
    return BMC_OK;
}
