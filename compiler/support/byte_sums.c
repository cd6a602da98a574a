#include "support/byte_sums.h"

bmc_byte_sums bmc_byte_sums_of(bmc_bytes bytes)
{
    /* Summing 32 columns apart vectorizes. */
    enum { COLUMNS = 32, ROWS_WITHOUT_OVERFLOW = 256 };
    bmc_byte_sums sums = {{0}};
    size_t done = 0;
    while (bytes.size - done >= COLUMNS) {
        uint16_t columns[COLUMNS] = {0};
        size_t rows = BMC_MIN((bytes.size - done) / COLUMNS, ROWS_WITHOUT_OVERFLOW);
        for (; rows > 0; rows--, done += COLUMNS)
            for (size_t i = 0; i < COLUMNS; i++)
                columns[i] = (uint16_t)(columns[i] + bytes.data[done + i]);
        for (size_t i = 0; i < COLUMNS; i++)
            sums.of_every_fourth[i % 4] += columns[i];
    }
    for (; done < bytes.size; done++)
        sums.of_every_fourth[done % 4] += bytes.data[done];
    return sums;
}

uint32_t bmc_byte_sums_checksum(bmc_byte_sums sums, uint64_t offset)
{
    uint32_t checksum = 0;
    for (unsigned i = 0; i < 4; i++)
        checksum += sums.of_every_fourth[i] << (24 - 8 * ((offset + i) % 4));
    return checksum;
}
