#include "input/text_file.h"

#include <string.h>

#include "model/sequence.h"
#include "support/reader.h"
#include "support/text.h"

enum { BYTE_ORDER_MARK = 0xFEFF, END_OF_FILE_MARK = 0x1A };

static bmc_reader reader_in(bmc_bytes content, bmc_text_form form)
{
    bmc_reader r = bmc_reader_of(content);
    r.little_endian = form.little_endian;
    bmc_reader_skip(&r, form.mark_size);
    return r;
}

bmc_text_form bmc_text_file_form(bmc_bytes start)
{
    static const bmc_text_form wide[] = {{4, true, 0}, {4, false, 0}, {2, true, 0}, {2, false, 0}};
    for (size_t i = 0; i < BMC_COUNT(wide); i++) {
        bmc_text_form form = wide[i];
        bmc_reader r = reader_in(start, form);
        uint32_t first = bmc_read_unsigned(&r, form.unit);
        form.mark_size = first == BYTE_ORDER_MARK ? form.unit : 0;
        if (form.mark_size || (first > 0 && first < 0x80))
            return form;
    }
    /* Some tools add a mark to a file that has one. */
    size_t marks = 0;
    while (start.size - marks >= 3 && memcmp(start.data + marks, "\xEF\xBB\xBF", 3) == 0)
        marks += 3;
    return (bmc_text_form){.unit = 1, .mark_size = marks};
}

uint32_t bmc_text_file_first(bmc_bytes start)
{
    bmc_text_form form = bmc_text_file_form(start);
    bmc_reader r = reader_in(start, form);
    uint32_t unit;
    do
        unit = bmc_read_unsigned(&r, form.unit);
    while (unit < 0x80 && bmc_ascii_is_space((int)unit));
    return unit;
}

static bool is_plain(bmc_bytes content)
{
    if (content.size == 0)
        return true;
    if (memchr(content.data, '\r', content.size) || memchr(content.data, 0, content.size) ||
        content.data[content.size - 1] == END_OF_FILE_MARK)
        return false;
    const char *end = (const char *)content.data + content.size;
    for (const char *p = (const char *)content.data; p < end;) {
        uint64_t word = UINT64_MAX;
        uint32_t character;
        if (end - p >= 8)
            memcpy(&word, p, sizeof word);
        if (!(word & 0x8080808080808080u))
            p += 8;
        else if (!bmc_utf8_next(&p, end, &character))
            return false;
    }
    return true;
}

uint32_t bmc_from_windows_1252(uint32_t byte)
{
    static const uint16_t differing[32] = {
        0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178};
    return byte >= 0x80 && byte < 0xA0 ? differing[byte - 0x80] : byte;
}

/* On failure, *character is the code unit at fault. */
static bool read_character(bmc_reader *r, unsigned unit, uint32_t *character)
{
    if (unit == 1) {
        const char *start = (const char *)r->data;
        const char *p = start + r->position;
        bool valid = bmc_utf8_next(&p, start + r->size, character);
        r->position = (size_t)(p - start);
        return valid;
    }
    *character = bmc_read_unsigned(r, unit);
    if (unit == 2 && *character >> 10 == 0xD800 >> 10) {
        uint32_t low = bmc_read_u16(r);
        if (low >> 10 != 0xDC00 >> 10)
            return false;
        *character = 0x10000 + ((*character & 0x3FF) << 10 | (low & 0x3FF));
    }
    return !r->failed && bmc_is_scalar_value(*character);
}

static bmc_status refuse(bmc_run *run, bmc_place place, unsigned unit, uint32_t culprit)
{
    if (unit > 1)
        return bmc_error(&run->log, place, "text-encoding",
                         "the file starts as UTF-%u text but is damaged or binary here; save it "
                         "again as UTF-8",
                         unit * 8);
    if (culprit == 0)
        return bmc_error(&run->log, place, "text-encoding",
                         "there is a zero byte, so this is not a text file; check the path, or "
                         "save the file again as UTF-8");
    return bmc_error(&run->log, place, "text-encoding",
                     "byte 0x%02X is not UTF-8, and the file does not say which code page it is "
                     "in; save it as UTF-8",
                     culprit);
}

bmc_status bmc_text_file_decode(bmc_run *run, const char *path, bmc_bytes content,
                                bmc_legacy_text legacy, bmc_writer *scratch, bmc_bytes *text)
{
    bmc_text_form form = bmc_text_file_form(content);
    bmc_reader r = reader_in(content, form);
    bmc_reader whole = r;
    *text = bmc_read_bytes(&whole, bmc_reader_left(&whole));
    if (form.unit == 1 && is_plain(*text))
        return BMC_OK;

    *text = (bmc_bytes){0};
    bmc_place place = {.file = path, .line = 1};
    for (uint32_t previous = 0, character; bmc_reader_left(&r); previous = character) {
        bool valid = read_character(&r, form.unit, &character);
        if (character == 0 || (!valid && (form.unit > 1 || legacy == BMC_LEGACY_REFUSE)))
            return refuse(run, place, form.unit, character);
        if ((character == '\n' && previous == '\r') ||
            (character == END_OF_FILE_MARK && !bmc_reader_left(&r)))
            continue;
        uint32_t meant = character == '\r' ? '\n' : character;
        place.line += meant == '\n';
        bmc_write_utf8(scratch, valid ? meant : bmc_from_windows_1252(meant));
    }
    BMC_TRY(scratch->status);
    *text = bmc_writer_content(scratch);
    return BMC_OK;
}

static bool is_no_break_space(const uint8_t *two_bytes)
{
    return two_bytes[0] == 0xC2 && two_bytes[1] == 0xA0;
}

bmc_bytes bmc_text_file_trim(bmc_bytes text)
{
    while (text.size) {
        const uint8_t *end = text.data + text.size;
        size_t leading = bmc_ascii_is_space(text.data[0]);
        size_t trailing = bmc_ascii_is_space(end[-1]);
        if (text.size >= 2 && !leading && !trailing) {
            leading = is_no_break_space(text.data) ? 2 : 0;
            trailing = is_no_break_space(end - 2) ? 2 : 0;
        }
        if (!leading && !trailing)
            break;
        text.data += leading;
        text.size -= leading ? leading : trailing;
    }
    return text;
}

bool bmc_text_file_next_line(bmc_bytes *text, bmc_bytes *line)
{
    if (text->size == 0)
        return false;
    const uint8_t *end = memchr(text->data, '\n', text->size);
    size_t taken = end ? (size_t)(end - text->data) + 1 : text->size;
    *line = bmc_text_file_trim((bmc_bytes){text->data, taken});
    text->data += taken;
    text->size -= taken;
    return true;
}

bmc_status bmc_text_file_read(bmc_run *run, bmc_place place, const char *path, uint64_t limit,
                              bmc_text_file *file)
{
    BMC_TRY(bmc_run_read(run, place, path, limit, &file->content));
    return bmc_text_file_decode(run, path, bmc_writer_content(&file->content), BMC_LEGACY_WESTERN,
                                &file->decoded, &file->text);
}

void bmc_text_file_release(bmc_text_file *file)
{
    bmc_writer_release(&file->content);
    bmc_writer_release(&file->decoded);
}
