/* A family's results, in memory as in the cache, are a record for each member, in any order: its
 * place in the family, whether it missed the floor, whether it has ink, and its PNG
 * after a 32-bit size. An empty PNG means that the plain one stays. */
#include "image/families/family.h"

#include <stdlib.h>
#include <string.h>

/* Some or all of a family, decoded. */
typedef struct part {
    size_t count;
    bmc_pixels pixels[BMC_LOSSY_MOST_MEMBERS];
    uint8_t places[BMC_LOSSY_MOST_MEMBERS];
} part;

typedef struct job {
    const bmc_convert_setup *setup;
    bmc_family_encoder *encoder;
    bmc_member *members[BMC_LOSSY_MOST_MEMBERS];
    size_t count;
} job;

void bmc_family_encoder_release(bmc_family_encoder *encoder)
{
    bmc_converter_release(&encoder->converter);
    bmc_writer_release(&encoder->pixels);
    bmc_writer_release(&encoder->results);
}

/* BMC_ERR_INPUT is for a placeholder from a TTX file, of which intake has warned. */
static bmc_status decode(const job *j, size_t place, bmc_pixels *pixels)
{
    bmc_converter *converter = &j->encoder->converter;
    bmc_bytes file;
    bmc_image_fault fault;
    BMC_TRY(bmc_store_get(j->setup->store, j->members[place]->plain, &converter->file, &file));
    return bmc_decode_png(&converter->decoder, file, pixels, &fault);
}

/* Leaves the entry in encoder->results. */
static bmc_status recall(const job *j, const char *kind, bmc_cache_key *key, bool *found)
{
    *found = false;
    if (!j->setup->cache)
        return BMC_OK;
    bmc_writer *description = &j->encoder->converter.description;
    description->size = 0;
    bmc_write_text(description, kind);
    bmc_write_u16(description, BMC_SKETCH_VERSION);
    bmc_optimizer_describe(j->setup->settings, description);
    for (size_t i = 0; i < j->count; i++)
        for (size_t half = 0; half < 2; half++)
            bmc_write_i64(description, (int64_t)j->members[i]->plain->hash[half]);
    BMC_TRY(description->status);
    *key = bmc_cache_key_of(bmc_writer_content(description));
    return bmc_cache_load(j->setup->cache, key, &j->encoder->results, found);
}

bmc_status bmc_member_sketch(const bmc_convert_setup *setup, bmc_family_encoder *encoder,
                             bmc_member *member, bmc_sketch *sketch)
{
    job j = {setup, encoder, {member}, 1};
    bmc_cache_key key;
    bool found;
    BMC_TRY(recall(&j, "sketch", &key, &found));
    if (found && encoder->results.size == 0)
        return BMC_OK;
    if (found && encoder->results.size == sizeof *sketch) {
        member->sketch = memcpy(sketch, encoder->results.data, sizeof *sketch);
        return BMC_OK;
    }
    bmc_pixels pixels;
    bmc_status status = decode(&j, 0, &pixels);
    if (status != BMC_OK)
        return status == BMC_ERR_INPUT ? BMC_OK : status;
    if (bmc_lossy_can_share(&pixels)) {
        bmc_sketch_take(&pixels, sketch);
        member->sketch = sketch;
    }
    if (setup->cache)
        bmc_cache_save(setup->cache, &key,
                       (bmc_bytes){(const uint8_t *)sketch, member->sketch ? sizeof *sketch : 0});
    return BMC_OK;
}

/* Takes the PNG from the converter's output. */
static bmc_status add_result(const job *j, uint8_t place, bool missed_floor)
{
    bmc_converter *converter = &j->encoder->converter;
    bmc_writer *results = &j->encoder->results;
    bmc_picture_facts facts = {0};
    BMC_TRY(converter->output.status);
    if (converter->output.size)
        BMC_TRY(bmc_converter_verify_output(converter, &facts));
    bmc_write_u8(results, place);
    bmc_write_u8(results, missed_floor);
    bmc_write_u8(results, facts.has_ink);
    bmc_write_u32(results, (int64_t)converter->output.size);
    bmc_write_bytes(results, converter->output.data, converter->output.size);
    return results->status;
}

static bmc_status encode_alone(const job *j, const bmc_pixels *pixels, uint8_t place)
{
    bmc_converter *converter = &j->encoder->converter;
    size_t plain_size = j->members[place]->plain->size;
    BMC_TRY(bmc_optimizer_encode(&converter->optimizer, j->setup->settings, pixels, plain_size,
                                 &converter->output));
    if (converter->output.size >= plain_size)
        converter->output.size = 0;
    return add_result(j, place, converter->optimizer.missed_floor);
}

/* Loss is accepted only if one map and all the palettes are smaller than the plain files. */
static bmc_status try_together(const job *j, const part *p, bool *accepted)
{
    bmc_converter *converter = &j->encoder->converter;
    bmc_lossy *lossy;
    BMC_TRY(bmc_optimizer_lossy(&converter->optimizer, &lossy));
    BMC_TRY(bmc_lossy_encode(lossy, (bmc_family){p->pixels, p->count}, j->setup->settings->quality,
                             accepted));
    if (!*accepted)
        return BMC_OK;
    size_t start = j->encoder->results.size, size = bmc_lossy_map_size(lossy), plain_size = 0;
    for (size_t i = 0; i < p->count; i++) {
        converter->output.size = 0;
        bmc_lossy_write(lossy, i, &converter->output);
        BMC_TRY(add_result(j, p->places[i], false));
        size += converter->output.size - bmc_lossy_map_size(lossy);
        plain_size += j->members[p->places[i]]->plain->size;
    }
    *accepted = size < plain_size;
    if (!*accepted)
        j->encoder->results.size = start;
    return BMC_OK;
}

/* Outlines count first, then edges, and then colours. */
static uint64_t difference(const job *j, const part *p, size_t a, size_t b)
{
    const uint8_t *left = p->pixels[a].rgba, *right = p->pixels[b].rgba;
    uint64_t outlines = 0, colours = 0;
    for (size_t at = 0, size = 4 * bmc_pixel_count(p->pixels); at < size; at += 4) {
        outlines += abs(left[at + 3] - right[at + 3]) > BMC_LOSSY_MOST_ALPHA_CHANGE;
        for (size_t c = 0; c < 3 && left[at + 3]; c++)
            colours += (uint64_t)abs(left[at + c] - right[at + c]);
    }
    uint64_t edges =
        bmc_sketch_difference(j->members[p->places[a]]->sketch, j->members[p->places[b]]->sketch);
    return outlines << 40 | edges / 20 << 30 | colours;
}

/* Any other than `from`. */
static size_t farthest(const job *j, const part *p, size_t from, uint64_t *differences)
{
    size_t found = !from;
    for (size_t i = 0; i < p->count; i++)
        differences[i] = difference(j, p, from, i);
    for (size_t i = 0; i < p->count; i++)
        found = i != from && differences[i] > differences[found] ? i : found;
    return found;
}

/* Each member joins the nearer of two that are far apart. */
static void halve(const job *j, const part *whole, part halves[2])
{
    uint64_t from_first[BMC_LOSSY_MOST_MEMBERS], from_second[BMC_LOSSY_MOST_MEMBERS];
    size_t first = farthest(j, whole, 0, from_first);
    size_t second = farthest(j, whole, first, from_first);
    farthest(j, whole, second, from_second);
    halves[0].count = halves[1].count = 0;
    for (size_t i = 0; i < whole->count; i++) {
        part *half = &halves[i == second || from_second[i] < from_first[i]];
        half->pixels[half->count] = whole->pixels[i];
        half->places[half->count++] = whole->places[i];
    }
}

static bmc_status encode_part(const job *j, const part *p)
{
    if (p->count == 1)
        return encode_alone(j, p->pixels, p->places[0]);
    bool accepted;
    BMC_TRY(try_together(j, p, &accepted));
    if (accepted)
        return BMC_OK;
    part halves[2];
    halve(j, p, halves);
    BMC_TRY(encode_part(j, &halves[0]));
    return encode_part(j, &halves[1]);
}

static bmc_status encode(const job *j)
{
    bmc_writer *memory = &j->encoder->pixels;
    part whole = {.count = j->count};
    memory->size = j->encoder->results.size = 0;
    for (size_t i = 0; i < j->count; i++) {
        BMC_TRY(decode(j, i, &whole.pixels[i]));
        whole.places[i] = (uint8_t)i;
        if (j->count > 1)
            bmc_write_bytes(memory, whole.pixels[i].rgba, 4 * bmc_pixel_count(whole.pixels));
    }
    BMC_TRY(memory->status);
    for (size_t i = 0; i < j->count && j->count > 1; i++)
        whole.pixels[i].rgba = memory->data + i * 4 * bmc_pixel_count(whole.pixels);
    return encode_part(j, &whole);
}

/* BMC_ERR_INPUT if these are not the family's results, as a cache might have it. */
static bmc_status keep_results(const job *j)
{
    uint32_t width = j->members[0]->width, height = j->members[0]->height;
    bmc_reader results = bmc_reader_of(bmc_writer_content(&j->encoder->results));
    uint64_t seen = 0;
    for (size_t i = 0; i < j->count; i++) {
        uint8_t place = bmc_read_u8(&results);
        bool missed_floor = bmc_read_u8(&results);
        bmc_picture_facts facts = {width, height, bmc_read_u8(&results)};
        bmc_bytes png = bmc_read_bytes(&results, bmc_read_u32(&results));
        if (results.failed || place >= j->count || seen >> place & 1 ||
            (png.size && !bmc_png_is_bare(png, width, height)))
            return BMC_ERR_INPUT;
        seen |= (uint64_t)1 << place;
        bmc_member *member = j->members[place];
        member->missed_floor = missed_floor;
        member->result = member->plain;
        if (png.size) {
            BMC_TRY(bmc_store_put(j->setup->store, png, &member->result));
            bmc_store_describe(j->setup->store, member->result, facts);
        }
    }
    return BMC_OK;
}

bmc_status bmc_family_encode(const bmc_convert_setup *setup, bmc_family_encoder *encoder,
                             bmc_member *first)
{
    job j = {setup, encoder, {first}, 1};
    for (bmc_member *member = first->next; member; member = member->next)
        j.members[j.count++] = member;
    bmc_cache_key key;
    bool found;
    BMC_TRY(recall(&j, "family", &key, &found));
    bmc_status status = found ? keep_results(&j) : BMC_ERR_INPUT;
    if (status != BMC_ERR_INPUT)
        return status;
    status = encode(&j);
    if (status == BMC_ERR_INPUT) {
        first->result = first->plain;
        return j.count == 1 ? BMC_OK : BMC_ERR_INTERNAL;
    }
    BMC_TRY(status);
    if (setup->cache)
        bmc_cache_save(setup->cache, &key, bmc_writer_content(&encoder->results));
    return keep_results(&j);
}
