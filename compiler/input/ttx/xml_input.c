#include "input/ttx/xml_input.h"

#include <errno.h>
#include <string.h>

#include "input/text_file.h"
#include "input/ttx/encodings.h"
#include "platform/files.h"
#include "support/text.h"

enum { CHUNK = 64 << 10, END_OF_FILE_MARK = 0x1A };

/* Reads more of the file after what `buffer` holds. Returns false at its end. */
static bool read_chunk(bmc_xml_input *input)
{
    uint8_t *target = input->descriptor < 0 ? NULL : bmc_writer_extend(&input->buffer, CHUNK);
    if (!target)
        return false;
    ptrdiff_t got = bmc_file_read_some(input->descriptor, target, CHUNK, BMC_READ_ON);
    if (got < 0)
        input->failure = errno;
    input->buffer.size -= CHUNK - (size_t)BMC_MAX(got, 0);
    input->pending = bmc_writer_content(&input->buffer);
    return got > 0;
}

static bmc_status open_file(bmc_xml_input *input, bmc_run *run, const char *path, bmc_place place,
                            uint64_t limit)
{
    bmc_file_facts facts = bmc_file_describe(path);
    if (facts.kind > BMC_FILE_PLAIN) /* opening a named pipe would hang */
        return bmc_run_unreadable(run, place, path, limit,
                                  facts.kind == BMC_FILE_FOLDER ? EISDIR : ESPIPE);
    input->descriptor = bmc_file_open(path);
    if (input->descriptor < 0)
        return bmc_run_unreadable(run, place, path, limit, errno);
    input->size = facts.size;
    memcpy(input->identity, facts.identity, sizeof input->identity);
    return bmc_run_depend(run, path);
}

/* The legacy encoding that the XML declaration names, or "". UTF-8 stands for any name of a Unicode
 * form, since editors change a file's form without touching its declaration. */
static void find_declared(bmc_bytes start, char name[40])
{
    char head[160] = "";
    start = bmc_text_file_trim(start);
    if (start.size)
        memcpy(head, start.data, BMC_MIN(start.size, sizeof head - 1));
    head[strcspn(head, ">")] = '\0';
    const char *at = strncmp(head, "<?xml", 5) == 0 ? strstr(head, "encoding") : NULL;
    name[0] = '\0';
    if (!at)
        return;
    at += strcspn(at, "\"'");
    at += *at != '\0';
    size_t length = BMC_MIN(strcspn(at, "\"'"), 39);
    if (bmc_text_starts_folded(at, "utf") || bmc_text_starts_folded(at, "ucs") ||
        bmc_text_starts_folded(at, "unicode"))
        return;
    memcpy(name, at, length);
    name[length] = '\0';
}

static bmc_status convert_legacy(bmc_xml_input *input, bmc_run *run, const char *path,
                                 const char *encoding)
{
    bmc_transcode_outcome outcome =
        bmc_transcode(encoding, "UTF-8", input->pending, &input->converted);
    BMC_TRY(input->converted.status);
    input->pending = bmc_writer_content(&input->converted);
    bmc_place place = {.file = path, .line = 1};
    if (outcome == BMC_TRANSCODE_UNKNOWN)
        return bmc_error(&run->log, place, "text-encoding",
                         "the encoding \"%s\" is unknown; save the file as UTF-8", encoding);
    if (outcome == BMC_TRANSCODE_DONE)
        return BMC_OK;
    for (size_t i = 0; i < input->pending.size; i++)
        place.line += input->pending.data[i] == '\n';
    return bmc_error(&run->log, place, "text-encoding",
                     "this line is not in %s, as the file declares; save the file as UTF-8 and "
                     "declare that",
                     encoding);
}

/* UTF-8 streams. Other encodings are rare, and are converted whole. */
static bmc_status decode(bmc_xml_input *input, bmc_run *run, const char *path)
{
    bmc_text_form form = bmc_text_file_form(input->pending);
    char declared[40];
    find_declared(input->pending, declared);
    if (form.unit == 1 && (form.mark_size || !declared[0])) {
        input->pending.data += form.mark_size;
        input->pending.size -= form.mark_size;
        return BMC_OK;
    }
    while (input->buffer.size <= input->size && read_chunk(input))
        continue;
    BMC_TRY(input->buffer.status);
    if (form.unit == 1)
        return convert_legacy(input, run, path, declared);
    return bmc_text_file_decode(run, path, input->pending, BMC_LEGACY_REFUSE, &input->converted,
                                &input->pending);
}

bmc_status bmc_xml_input_open(bmc_xml_input *input, bmc_run *run, const bmc_source *source,
                              bmc_place place, uint64_t limit)
{
    *input = (bmc_xml_input){.descriptor = -1, .pending = source->content};
    input->size = source->content.size;
    if (!source->content.data)
        BMC_TRY(open_file(input, run, source->path, place, limit));
    if (input->size > limit)
        return bmc_run_unreadable(run, place, source->path, BMC_MAX_XML_BYTES, EFBIG);
    read_chunk(input);
    BMC_TRY(input->buffer.status);
    BMC_TRY(decode(input, run, source->path));
    for (; input->pending.size && bmc_ascii_is_space(*input->pending.data); input->pending.size--)
        input->lines_skipped += *input->pending.data++ == '\n';
    return BMC_OK;
}

void bmc_xml_input_close(bmc_xml_input *input)
{
    bmc_file_close(input->descriptor);
    bmc_writer_release(&input->buffer);
    bmc_writer_release(&input->converted);
}

size_t bmc_xml_input_read(bmc_xml_input *input, char *into, size_t room)
{
    if (input->pending.size == 0) {
        input->buffer.size = 0;
        if (!read_chunk(input))
            return 0;
    }
    size_t size = BMC_MIN(room, input->pending.size);
    memcpy(into, input->pending.data, size);
    input->pending.data += size;
    input->pending.size -= size;
    if (size && input->pending.size == 0 && into[size - 1] == END_OF_FILE_MARK)
        into[size - 1] = '\n';
    return size;
}
