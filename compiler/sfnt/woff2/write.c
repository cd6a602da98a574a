/* Writes WOFF2, https://www.w3.org/TR/WOFF2/. */
#include "sfnt/container.h"
#include "sfnt/fields.h"
#include "sfnt/woff2/brotli.h"
#include "sfnt/woff2/effort.h"
#include "sfnt/woff2/format.h"
#include "sfnt/woff2/glyf_transform.h"
#include "sfnt/woff2/woff2.h"

enum {
    LENGTH_FIELD = 8,
    SFNT_SIZE_FIELD = 16,
    STREAM_SIZE_FIELD = 20,
    PRIVATE_OFFSET_FIELD = 40,
    PRIVATE_LENGTH_FIELD = 44
};
enum { HEAD_WAS_TRANSFORMED = 1 << 11 };
/* FreeType is stricter than browsers about how many times its size a file may decode to. */
enum { FREETYPE_MAX_RATIO = 64 };

typedef struct packer {
    bmc_run *run;
    bmc_writer *w;
    bmc_woff2_pace pace;
    bmc_writer content;          /* the tables, end to end */
    bmc_writer transformed_glyf; /* empty when glyf stays as it is */
    size_t restored_glyf_size;
    size_t sfnt_size; /* once decoded */
} packer;

static bool holds_pictures(uint32_t tag)
{
    return tag == bmc_tag("CBDT") || tag == bmc_tag("sbix") || tag == bmc_tag("SVG ");
}

static void write_base128(bmc_writer *w, uint64_t value)
{
    int shift = 0;
    while (value >> shift >= 0x80)
        shift += 7;
    for (; shift >= 0; shift -= 7)
        bmc_write_u8(w, (int64_t)((value >> shift & 0x7F) | (shift ? 0x80 : 0)));
}

static void write_entry(bmc_writer *w, uint32_t tag, size_t size, bool is_transformed)
{
    uint32_t index = 0;
    while (index < BMC_WOFF2_OWN_TAG && bmc_woff2_known_tag(index) != tag)
        index++;
    bmc_write_u8(w, index | (is_transformed ? 0 : bmc_woff2_null_transform(tag) << 6));
    if (index == BMC_WOFF2_OWN_TAG)
        bmc_write_u32(w, tag);
    write_base128(w, size);
}

static void add_table(packer *p, const bmc_directory_entry *table)
{
    size_t start = p->content.size;
    bool is_glyf = table->tag == bmc_tag("glyf");
    bool is_transformed = p->transformed_glyf.size && (is_glyf || table->tag == bmc_tag("loca"));
    bmc_bytes content = table->content;
    size_t size = is_transformed && is_glyf ? p->restored_glyf_size : content.size;
    write_entry(p->w, table->tag, size, is_transformed);
    if (is_transformed) {
        content = is_glyf ? bmc_writer_content(&p->transformed_glyf) : (bmc_bytes){NULL, 0};
        write_base128(p->w, content.size);
    }
    bmc_write_bytes(&p->content, content.data, content.size);
    if (table->tag == bmc_tag("head") && table->content.size >= BMC_HEAD_FLAGS + 2)
        bmc_patch_u16(&p->content, start + BMC_HEAD_FLAGS,
                      bmc_u16_at(table->content, BMC_HEAD_FLAGS) | HEAD_WAS_TRANSFORMED);
    p->sfnt_size += BMC_SFNT_RECORD_BYTES + (size + 3) / 4 * 4;
}

static void add_tables(packer *p, const bmc_font_file *file, bool with_pictures)
{
    for (size_t i = 0; i < file->tables.count; i++) {
        const bmc_directory_entry *table = &file->tables.items[i];
        /* The format forbids DSIG. */
        if (table->tag != bmc_tag("DSIG") && holds_pictures(table->tag) == with_pictures)
            add_table(p, table);
    }
}

/* The picture tables go last and together, so that each can refer to the PNGs of the one before. */
static bmc_status write_tables(packer *p, const bmc_font_file *file)
{
    BMC_TRY(bmc_woff2_transform_glyf(file, &p->transformed_glyf, &p->restored_glyf_size));
    add_tables(p, file, false);
    size_t plain_size = p->content.size;
    add_tables(p, file, true);
    BMC_TRY(p->content.status);
    bmc_bytes content = bmc_writer_content(&p->content);
    bmc_bytes pictures = {content.data + plain_size, content.size - plain_size};
    bmc_brotli_part parts[] = {{plain_size, bmc_effort_for_tables(plain_size, p->pace)},
                               {pictures.size, bmc_effort_for_pictures(pictures, p->pace)}};
    size_t stream_start = p->w->size;
    size_t glyph_count =
        bmc_u16_at(bmc_font_file_table(file, bmc_tag("maxp")), BMC_MAXP_GLYPH_COUNT);
    BMC_TRY(bmc_brotli_compress(p->run, content, parts, pictures.size ? 2 : 1,
                                p->pace == BMC_WOFF2_PATIENT ? glyph_count : 0, p->w));
    bmc_patch_u32(p->w, SFNT_SIZE_FIELD, (int64_t)p->sfnt_size);
    bmc_patch_u32(p->w, STREAM_SIZE_FIELD, (int64_t)(p->w->size - stream_start));
    return BMC_OK;
}

/* Decoders refuse a font that shrinks too well, so private data fills it up. */
static void pad_to_plausible_size(bmc_writer *w, size_t content_size)
{
    size_t smallest = (content_size / FREETYPE_MAX_RATIO / 4 + 2) * 4;
    if (w->size >= smallest)
        return;
    bmc_patch_u32(w, PRIVATE_OFFSET_FIELD, (int64_t)w->size);
    bmc_patch_u32(w, PRIVATE_LENGTH_FIELD, (int64_t)(smallest - w->size));
    bmc_write_zeros(w, smallest - w->size);
}

static bmc_status pack(packer *p, const bmc_font_file *file)
{
    bmc_writer *w = p->w;
    bool has_signature = bmc_font_file_table(file, bmc_tag("DSIG")).data != NULL;
    bmc_write_u32(w, bmc_tag("wOF2"));
    bmc_write_u32(w, file->version);
    bmc_write_u32(w, 0); /* length */
    bmc_write_u16(w, (int64_t)file->tables.count - has_signature);
    bmc_write_zeros(w, BMC_WOFF2_HEADER_BYTES - w->size);
    BMC_TRY(write_tables(p, file));
    bmc_write_padding(w, 4);
    pad_to_plausible_size(w, p->sfnt_size);
    bmc_patch_u32(w, LENGTH_FIELD, (int64_t)w->size);
    return w->status;
}

bmc_status bmc_woff2_encode(bmc_run *run, bmc_bytes sfnt, bmc_woff2_pace pace, bmc_writer *woff2)
{
    bmc_font_file file;
    BMC_TRY(bmc_font_file_parse(run, NULL, sfnt, 0, &file));
    packer p = {.run = run, .w = woff2, .pace = pace, .sfnt_size = BMC_SFNT_HEADER_BYTES};
    bmc_status status = pack(&p, &file);
    bmc_writer_release(&p.content);
    bmc_writer_release(&p.transformed_glyf);
    return status;
}
