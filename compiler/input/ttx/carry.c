#include "input/existing/existing_font.h"
#include "input/ttx/catalog.h"
#include "input/ttx/file.h"
#include "input/ttx/glyf.h"
#include "tables/reading.h"

typedef struct carrier {
    bmc_ttx *ttx;
    bmc_ttx_file *file;
    bool new_glyf, new_hmtx, new_vmtx;
} carrier;

static void carry(bmc_ttx *ttx, uint32_t tag, bmc_bytes content, const bmc_xml_node *node)
{
    content.data =
        bmc_ttx_allocated(ttx, bmc_arena_copy(&ttx->run->arena, content.data, content.size));
    if (content.data)
        bmc_ttx_check(ttx, bmc_font_carry(ttx->run, ttx->font, tag, content, bmc_xml_place(node)));
}

/* Returns whether there was anything to carry. Releases the writer. */
static bool carry_written(bmc_ttx *ttx, uint32_t tag, bmc_writer *w, const bmc_xml_node *node)
{
    bool written = bmc_ttx_check(ttx, w->status) && w->size > 0;
    if (written)
        carry(ttx, tag, bmc_writer_content(w), node);
    bmc_writer_release(w);
    return written;
}

/* `obstacle.what` is NULL when the whole table is foreign. */
static void leave_to_base(const carrier *c, bmc_xml_node *node, bmc_ttx_obstacle obstacle)
{
    uint32_t tag = bmc_ttx_table_of(node)->tag;
    bmc_tag_text name = bmc_tag_name(tag);
    bmc_log *log = &c->ttx->run->log;
    bmc_place place = obstacle.what ? obstacle.place : bmc_xml_place(node);
    const char *joint = obstacle.what ? " with " : "", *what = obstacle.what ? obstacle.what : "";
    bmc_xml_dismiss(node);
    if (bmc_ttx_base_table(c->ttx, tag).data) {
        bmc_note(
            log, place, "ttx-from-base",
            "the '%s' table%s%s is not compiled from TTX, so it is taken from %s; any edits to "
            "it here are left out",
            name.text, joint, what, c->ttx->font->settings->base);
        return;
    }
    const char *remedy =
        !c->ttx->font->settings->base ? "name a font that has it with --base"
        : c->ttx->is_laid_over_base
            ? "the --base font lacks it, so name one that has it"
            : "the --base font has other glyphs, so name the font that this came from";
    bmc_log_add(log, BMC_ERROR, place, "ttx-unsupported",
                "the '%s' table%s%s cannot be compiled from TTX; %s, or give it as hexdata",
                name.text, joint, what, remedy);
}

static bool is_hinting_table(uint32_t tag)
{
    return bmc_tag_is_among(tag, "fpgm prep cvt ");
}

static void compile_table(carrier *c, bmc_xml_node *node)
{
    bmc_ttx *ttx = c->ttx;
    const bmc_ttx_table *table = bmc_ttx_table_of(node);
    bmc_writer w = {0};
    ttx->obstacle = (bmc_ttx_obstacle){0};
    table->kind->compile(ttx, node, &w);
    if (ttx->obstacle.what) {
        w.size = 0;
        leave_to_base(c, node, ttx->obstacle);
    } else if (w.size == 0 && is_hinting_table(table->tag)) {
        /* It overrules the base's, but browsers refuse a font that has an empty table. */
        bmc_font_drop_carried(ttx->font, table->tag);
    }
    if (carry_written(ttx, table->tag, &w, node)) {
        c->new_hmtx |= table->tag == bmc_tag("hmtx");
        c->new_vmtx |= table->tag == bmc_tag("vmtx");
    }
}

static void require_companions(bmc_ttx *ttx, const bmc_xml_node *node)
{
    static const char *const companions[] = {"head", "maxp", "hhea", "hmtx"};
    for (size_t i = 0; i < BMC_COUNT(companions); i++)
        if (!bmc_carried_named(ttx->font, companions[i]))
            bmc_ttx_fault(ttx, node, "xml-missing",
                          "outlines need <%s>, which cannot be derived for them; add it, or name "
                          "a font that has it with --base",
                          companions[i]);
}

static void compile_glyf(carrier *c, bmc_xml_node *node)
{
    bmc_ttx *ttx = c->ttx;
    if (c->file->glyf.obstacle.what) {
        leave_to_base(c, node, c->file->glyf.obstacle);
        return;
    }
    require_companions(ttx, node);
    bmc_writer glyf = {0}, loca = {0};
    bmc_ttx_glyf_compile(ttx, &c->file->glyf, &glyf, &loca);
    c->new_glyf = carry_written(ttx, bmc_tag("glyf"), &glyf, node);
    carry_written(ttx, bmc_tag("loca"), &loca, node);
}

/* Finished outlines say neither where each glyph starts nor what size and advance it has. */
static void check_raw_outlines(const carrier *c)
{
    static const char *const tags[] = {"glyf", "CFF ", "CFF2"};
    for (size_t i = 0; i < BMC_COUNT(tags); i++) {
        bmc_xml_node *node = bmc_ttx_find_table(c->file->root, bmc_tag(tags[i]));
        if (!bmc_ttx_raw_content(node).size)
            continue;
        bmc_xml_node *loca = bmc_ttx_find_table(c->file->root, bmc_tag("loca"));
        if (i == 0 && !bmc_ttx_raw_content(loca).data)
            bmc_ttx_fault(
                c->ttx, node, "xml-missing",
                "<glyf> is hexdata, so its offsets are unknown; give <loca> as hexdata too");
        if (bmc_font_has_outlines(c->ttx->font))
            require_companions(c->ttx, node);
    }
}

/* Without vhea only the advances of vmtx are kept, and outlines need its side bearings too. */
static void require_vhea(const carrier *c)
{
    bmc_xml_node *vmtx = bmc_ttx_find_table(c->file->root, bmc_tag("vmtx"));
    const bmc_font *font = c->ttx->font;
    if (vmtx && !bmc_carried_named(font, "vhea") && bmc_font_has_outlines(font))
        bmc_ttx_fault(c->ttx, vmtx, "xml-missing",
                      "<vmtx> needs <vhea>, which cannot be derived for outlines; add it");
}

static void recalculate(const carrier *c)
{
    bmc_ttx *ttx = c->ttx;
    if (ttx->font->fixed_glyphs)
        bmc_ttx_set_field(ttx, "maxp", BMC_MAXP_GLYPH_COUNT, (int32_t)ttx->font->fixed_glyphs);
    if (c->new_hmtx)
        bmc_ttx_recalculate_metric_count(ttx, false);
    if (c->new_vmtx)
        bmc_ttx_recalculate_metric_count(ttx, true);
    bmc_xml_node *os2 = bmc_ttx_find_table(c->file->root, bmc_tag("OS/2"));
    if (os2 && !bmc_ttx_raw_content(os2).data)
        bmc_ttx_recalculate_characters(ttx);
    if (c->new_glyf)
        bmc_ttx_recalculate_outlines(ttx, &c->file->glyf);
}

/* A header that describes how one of the base's tables is stored must go on doing so. */
static void keep_base_field(const carrier *c, const char *table, const char *header, size_t offset)
{
    bmc_bytes stored = bmc_ttx_base_table(c->ttx, bmc_tag(table));
    if (stored.data && stored.data == bmc_carried_content(c->ttx->font, table).data)
        bmc_ttx_set_field(c->ttx, header, offset,
                          bmc_u16_at(bmc_ttx_base_table(c->ttx, bmc_tag(header)), offset));
}

void bmc_ttx_carry_tables(bmc_ttx *ttx, bmc_ttx_file *file)
{
    carrier c = {.ttx = ttx, .file = file};
    for (bmc_xml_node *node = file->root->first; node; node = node->next) {
        const bmc_ttx_table *table = bmc_ttx_table_of(node);
        if (!table->tag || bmc_is_bitmap_table(table->tag))
            continue;
        bmc_bytes raw = bmc_ttx_raw_content(node);
        if (raw.data)
            carry(ttx, table->tag, raw, node);
        else if (table->kind->role == BMC_TTX_FOREIGN)
            leave_to_base(&c, node, (bmc_ttx_obstacle){0});
    }
    for (size_t i = 0; i < bmc_ttx_table_kind_count && ttx->failure == BMC_OK; i++) {
        const bmc_ttx_table_kind *kind = &bmc_ttx_table_kinds[i];
        bmc_xml_node *node = bmc_ttx_find_table(file->root, bmc_tag(kind->tag));
        if (!node || bmc_ttx_raw_content(node).data)
            continue;
        if (kind->role == BMC_TTX_COMPILED)
            compile_table(&c, node);
        else if (kind->role == BMC_TTX_GLYF)
            compile_glyf(&c, node);
    }
    check_raw_outlines(&c);
    require_vhea(&c);
    if (ttx->failure != BMC_OK || ttx->run->log.errors)
        return;
    keep_base_field(&c, "loca", "head", BMC_HEAD_LOCA_FORMAT);
    keep_base_field(&c, "hmtx", "hhea", BMC_HHEA_METRIC_COUNT);
    keep_base_field(&c, "vmtx", "vhea", BMC_HHEA_METRIC_COUNT);
    recalculate(&c);
}
