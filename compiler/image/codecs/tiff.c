/* TIFF 6.0, section 2: the first image file directory, whose layout Exif shares.
 * https://www.itu.int/itudoc/itu-t/com16/tiff-fx/docs/tiff6.pdf */
#include "image/codecs/codecs.h"
#include "support/reader.h"

enum { IMAGE_WIDTH = 256, IMAGE_LENGTH = 257, ORIENTATION = 274 };

/* False if the directory is cut short. A field that is absent leaves *value alone. */
static bool read_field(bmc_bytes file, unsigned tag, uint32_t *value)
{
    enum { TYPE_SHORT = 3, ENTRY_SIZE = 12 };
    bmc_reader r = bmc_reader_of(file);
    r.little_endian = bmc_read_u8(&r) == 'I';
    bmc_reader_seek(&r, 4);
    bmc_reader_seek(&r, bmc_read_u32(&r));
    unsigned count = bmc_read_u16(&r);
    if (!bmc_reader_expect(&r, count, ENTRY_SIZE))
        return false;
    for (unsigned i = 0; i < count; i++) {
        bmc_reader entry = bmc_reader_slice(&r, r.position + (uint64_t)i * ENTRY_SIZE, ENTRY_SIZE);
        if (bmc_read_u16(&entry) != tag)
            continue;
        unsigned type = bmc_read_u16(&entry);
        bmc_reader_skip(&entry, 4);
        *value = bmc_read_unsigned(&entry, type == TYPE_SHORT ? 2 : 4);
    }
    return true;
}

bmc_status bmc_tiff_scan(bmc_bytes file, bmc_raster_facts *facts, bmc_image_fault *fault)
{
    *facts = (bmc_raster_facts){0};
    if (!read_field(file, IMAGE_WIDTH, &facts->width) ||
        !read_field(file, IMAGE_LENGTH, &facts->height))
        return bmc_image_damaged(fault, "TIFF", "the file is cut short");
    return bmc_image_check_size(facts->width, facts->height, fault);
}

uint8_t bmc_exif_orientation(bmc_bytes exif)
{
    /* JPEG puts this label first, and so do some writers of WebP. */
    enum { LABEL_SIZE = 6 };
    if (exif.size >= LABEL_SIZE && bmc_u32_at(exif, 0) == bmc_tag("Exif"))
        exif = (bmc_bytes){exif.data + LABEL_SIZE, exif.size - LABEL_SIZE};
    uint32_t orientation = 0;
    read_field(exif, ORIENTATION, &orientation);
    return orientation >= 2 && orientation <= 8 ? (uint8_t)orientation : 0;
}
