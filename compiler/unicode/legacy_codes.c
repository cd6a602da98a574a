#include "unicode/emoji.h"

enum { FIRST_KEYCAP = 0xFE82C };

bool bmc_legacy_code_text(uint32_t code, uint32_t text[2])
{
    static const char regions[][3] = {"JP", "US", "FR", "DE", "IT", "GB", "ES", "RU", "CN", "KR"};
    static const char keycaps[] = "# 1234567890";
    uint32_t region = code - BMC_FIRST_LEGACY_CODE, keycap = code - FIRST_KEYCAP;
    if (region < BMC_COUNT(regions)) {
        for (size_t i = 0; i < 2; i++)
            text[i] = BMC_FIRST_INDICATOR + (uint32_t)(regions[region][i] - 'A');
        return true;
    }
    if (keycap >= sizeof keycaps - 1 || keycaps[keycap] == ' ')
        return false;
    text[0] = (uint32_t)keycaps[keycap];
    text[1] = BMC_KEYCAP;
    return true;
}
