/* https://learn.microsoft.com/typography/opentype/spec/maxp */
#include "tables/writers.h"

void bmc_maxp_write(bmc_writer *w, uint32_t glyph_count)
{
    bmc_write_u32(w, 0x00010000);
    bmc_write_u16(w, glyph_count);
    bmc_write_zeros(w, 8);  /* points and contours */
    bmc_write_u16(w, 1);    /* maxZones */
    bmc_write_zeros(w, 16); /* the needs of instructions and composites */
}
