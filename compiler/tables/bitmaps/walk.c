#include "tables/bitmaps/walk.h"

/* An unshared picture is paid for by bytes of the file. Sharing may go this far beyond;
 * docs/check.md states the figures. */
enum {
    FREE_PICTURE_BYTES = 1 << 20,
    PICTURE_BYTES_PER_FILE_BYTE = 8, /* one-pixel rows of depth 1 grow that much when unpacked */
    ENCODED_WEIGHT = 4               /* each overlapping PNG would be inflated anew */
};

bmc_walk bmc_walk_start(bmc_run *run, const bmc_font_file *file, uint32_t glyph_count,
                        bmc_scrutiny scrutiny, bmc_arena *arena)
{
    /* Tables may overlap in a file, and those given as hex in a TTX file have no file at all. */
    uint64_t size = file->bytes.size;
    for (size_t i = 0; file->bytes.size == 0 && i < file->tables.count; i++)
        size += file->tables.items[i].content.size;
    return (bmc_walk){.run = run,
                      .file = file,
                      .arena = arena,
                      .glyph_count = glyph_count,
                      .scrutiny = scrutiny,
                      .entries_left = bmc_entry_allowance(size),
                      .bytes_left = FREE_PICTURE_BYTES + size * PICTURE_BYTES_PER_FILE_BYTE};
}

static void mark_damaged(bmc_walk *walk)
{
    if (walk->table)
        walk->table->damaged = true;
    if (walk->strike)
        walk->strike->damaged = true;
}

void bmc_walk_log(bmc_walk *walk, bmc_harm harm, bmc_place place, const char *code,
                  const char *format, ...)
{
    static const bmc_severity to_check[] = {
        [BMC_HARM_UNREADABLE] = BMC_ERROR,  [BMC_HARM_HIDDEN] = BMC_ERROR,
        [BMC_HARM_AMBIGUOUS] = BMC_WARNING, [BMC_HARM_INVALID] = BMC_ERROR,
        [BMC_HARM_RISKY] = BMC_WARNING,     [BMC_HARM_NONE] = BMC_NOTE};
    bmc_severity severity = to_check[harm];
    if (walk->scrutiny == BMC_LOG_LOSSES) {
        if (harm >= BMC_HARM_INVALID)
            return;
        severity = harm == BMC_HARM_UNREADABLE ? BMC_ERROR : BMC_WARNING;
    }
    if (harm == BMC_HARM_UNREADABLE)
        mark_damaged(walk);
    va_list arguments;
    va_start(arguments, format);
    bmc_log_list(&walk->run->log, severity, place, code, format, arguments);
    va_end(arguments);
}

size_t bmc_walk_data_size(const bmc_walk *walk)
{
    return walk->data->rope ? (size_t)bmc_rope_size(walk->data->rope) : walk->data->content.size;
}

bmc_data_reader bmc_walk_data(const bmc_walk *walk, uint64_t offset, uint64_t size)
{
    bmc_reader whole = bmc_reader_of(walk->data->content);
    if (!walk->data->rope)
        return (bmc_data_reader){bmc_reader_slice(&whole, offset, size), NULL};
    bmc_rope_piece piece = bmc_rope_piece_at(walk->data->rope, offset);
    bool holds_payload = piece.payload && piece.own.size + piece.payload->size <= size;
    piece.own.size = (size_t)BMC_MIN(piece.own.size, size);
    return (bmc_data_reader){bmc_reader_of(piece.own), holds_payload ? piece.payload : NULL};
}

bmc_stored_picture bmc_read_picture(bmc_data_reader *data, bmc_image_kind kind, uint64_t size)
{
    if (data->next && data->next->size == size && bmc_reader_left(&data->r) == 0)
        return (bmc_stored_picture){.payload = data->next, .kind = kind};
    return (bmc_stored_picture){.bytes = bmc_read_bytes(&data->r, size), .kind = kind};
}

static bool take(bmc_walk *walk, uint64_t *left, uint64_t amount)
{
    if (!walk->exhausted && amount <= *left) {
        *left -= amount;
        return true;
    }
    if (!walk->exhausted)
        bmc_walk_log(walk, BMC_HARM_UNREADABLE,
                     bmc_walk_place(walk, bmc_table_name(walk->table->table)), "font-expands",
                     "shared or overlapping records expand far beyond the size of the file; "
                     "use fewer strikes, or share less");
    walk->exhausted = true;
    mark_damaged(walk);
    return false;
}

bool bmc_walk_spend(bmc_walk *walk, uint64_t entries)
{
    return take(walk, &walk->entries_left, entries);
}

bool bmc_walk_expect_strikes(bmc_walk *walk, bmc_place place, bmc_reader *r, uint32_t count,
                             size_t record_size)
{
    if (!bmc_reader_expect(r, count, record_size))
        bmc_walk_log(
            walk, BMC_HARM_UNREADABLE, place, "table-damaged",
            "the table's %zu bytes are too few for its header and %u strikes; get a sound copy",
            r->size, count);
    else if (count > BMC_MAX_STRIKES)
        bmc_walk_log(walk, BMC_HARM_UNREADABLE, place, "too-many-strikes",
                     "the table has %u strikes, and bitmapc reads at most %u; remove some", count,
                     BMC_MAX_STRIKES);
    return !r->failed && count <= BMC_MAX_STRIKES;
}

bool bmc_walk_expect_ppem(bmc_walk *walk)
{
    const bmc_planned_strike *strike = &walk->strike->content;
    if (strike->ppem_x && strike->ppem_y)
        return true;
    bmc_walk_log(walk, BMC_HARM_UNREADABLE, strike->place, "strike-ppem",
                 "its ppem is 0, a size that no reader can select; state the size of its images");
    return false;
}

bmc_status bmc_walk_add_strikes(bmc_walk *walk, uint32_t count)
{
    bmc_stored_table *table = walk->table;
    table->strikes = BMC_NEW(walk->arena, bmc_stored_strike, count);
    if (!table->strikes)
        return BMC_ERR_MEMORY;
    for (uint32_t i = 0; i < count; i++) {
        const char *path =
            bmc_arena_format(&walk->run->arena, "%s.strikes[%u]", bmc_table_name(table->table), i);
        if (!path)
            return BMC_ERR_MEMORY;
        table->strikes[i].content = (bmc_planned_strike){
            .table = table->table, .place = bmc_walk_place(walk, path), .imported = true};
    }
    table->strike_count = count;
    return BMC_OK;
}

bmc_status bmc_walk_reserve_bitmaps(bmc_walk *walk, size_t count)
{
    bmc_stored_strike *strike = walk->strike;
    strike->content.bitmaps = BMC_NEW(walk->arena, bmc_placed_bitmap, count);
    strike->records = BMC_NEW(walk->arena, bmc_stored_record, count);
    return strike->content.bitmaps && strike->records ? bmc_run_poll(walk->run) : BMC_ERR_MEMORY;
}

bmc_status bmc_walk_add_bitmap(bmc_walk *walk, uint32_t glyph, bmc_placed_bitmap **placed,
                               bmc_stored_record **record)
{
    bmc_planned_strike *strike = &walk->strike->content;
    /* The records of a font that is being built are known by their sources instead. */
    const char *path = strike->place.path;
    if (!walk->file->is_being_built)
        path = bmc_arena_format(&walk->run->arena, "%s.glyphs[%u]", path, glyph);
    if (!path)
        return BMC_ERR_MEMORY;
    *record = &walk->strike->records[strike->bitmap_count];
    *placed = &strike->bitmaps[strike->bitmap_count++];
    (*record)->place = bmc_walk_place(walk, path);
    **placed = (bmc_placed_bitmap){.glyph = glyph, .keeps_box = true, .place = &(*record)->place};
    return BMC_OK;
}

bmc_status bmc_walk_new_picture(bmc_walk *walk, bmc_stored_picture wanted,
                                const bmc_stored_picture **picture)
{
    wanted.index = (uint32_t)walk->table->pictures.count;
    bmc_stored_picture *added = bmc_arena_copy(walk->arena, &wanted, sizeof wanted);
    *picture = added;
    return added ? BMC_APPEND(walk->arena, &walk->table->pictures, added) : BMC_ERR_MEMORY;
}

bmc_status bmc_walk_picture(bmc_walk *walk, bmc_stored_picture wanted,
                            const bmc_stored_picture **picture)
{
    enum { KEY_SIZE = offsetof(bmc_stored_picture, index) };
    _Static_assert(KEY_SIZE == sizeof(bmc_bytes) + sizeof(void *) + sizeof(bmc_image_kind) + 4,
                   "no padding");
    bmc_stored_table *table = walk->table;
    uint32_t index = bmc_map_find(&walk->picture_by_key, &wanted, KEY_SIZE);
    *picture = index == BMC_NONE ? NULL : table->pictures.items[index];
    uint64_t cost = wanted.kind == BMC_IMAGE_RAW
                        ? bmc_row_bytes(wanted.width, wanted.depth) * wanted.height
                        : (uint64_t)wanted.bytes.size * ENCODED_WEIGHT;
    /* A build shares only whole pictures, and has no use for knowing which. */
    bool finds_sharing = !walk->file->is_being_built;
    if (*picture || (finds_sharing && !take(walk, &walk->bytes_left, cost)))
        return BMC_OK;

    index = (uint32_t)table->pictures.count;
    BMC_TRY(bmc_walk_new_picture(walk, wanted, picture));
    return finds_sharing
               ? bmc_map_intern(walk->arena, &walk->picture_by_key, *picture, KEY_SIZE, &index)
               : BMC_OK;
}
