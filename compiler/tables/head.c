/* https://learn.microsoft.com/typography/opentype/spec/head */
#include "tables/head.h"

#include <stdio.h>

#include "model/date.h"
#include "sfnt/fields.h"

bmc_version_text bmc_head_version(bmc_bytes head)
{
    bmc_version_text version = {{0}};
    int32_t thousandths = bmc_scale(bmc_u32_at(head, BMC_HEAD_REVISION), 1000, 1 << 16);
    if (thousandths < INT16_MAX * 1000)
        snprintf(version.text, sizeof version.text, "%d.%03d", thousandths / 1000,
                 thousandths % 1000);
    return version;
}

void bmc_head_write(bmc_writer *w, const bmc_face *face)
{
    enum { BASELINE_AT_0 = 1, SIDE_BEARING_AT_0 = 2, WHOLE_PPEM = 8, MIXED_DIRECTIONS = 2 };
    bmc_write_u32(w, 0x00010000);
    bmc_write_i32(w, face->revision);
    bmc_write_u32(w, 0);          /* checksumAdjustment */
    bmc_write_u32(w, 0x5F0F3CF5); /* magicNumber */
    bmc_write_u16(w, BASELINE_AT_0 | SIDE_BEARING_AT_0 | WHOLE_PPEM);
    bmc_write_u16(w, face->units_per_em);
    bmc_write_i64(w, face->date + BMC_SECONDS_FROM_1904_TO_1970); /* created */
    bmc_write_i64(w, face->date + BMC_SECONDS_FROM_1904_TO_1970); /* modified */
    bmc_write_i16(w, face->ink.x_min);
    bmc_write_i16(w, face->ink.y_min);
    bmc_write_i16(w, face->ink.x_max);
    bmc_write_i16(w, face->ink.y_max);
    bmc_write_u16(w, face->bold | face->italic << 1); /* macStyle */
    bmc_write_u16(w, BMC_MIN(face->lowest_ppem, 8));  /* lowestRecPPEM */
    bmc_write_i16(w, MIXED_DIRECTIONS);
    bmc_write_i16(w, 0); /* indexToLocFormat */
    bmc_write_i16(w, 0); /* glyphDataFormat */
}
