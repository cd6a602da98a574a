/* The one place that decodes text input, however an editor saved it. */
#ifndef BMC_INPUT_TEXT_FILE_H
#define BMC_INPUT_TEXT_FILE_H

#include "support/run.h"

typedef struct bmc_text_form {
    unsigned unit; /* bytes in a code unit: 1, 2 (UTF-16) or 4 (UTF-32) */
    bool little_endian;
    size_t mark_size; /* of the byte-order mark, or 0 */
} bmc_text_form;

/* Judges by the byte-order mark, or else by the zero bytes beside a first character in ASCII. */
bmc_text_form bmc_text_file_form(bmc_bytes start);

/* The first character that is not white space, for telling formats apart; 0 if there is none. */
uint32_t bmc_text_file_first(bmc_bytes start);

/* What to do with bytes that are not UTF-8. */
typedef enum bmc_legacy_text {
    BMC_LEGACY_REFUSE, /* an error that names the line */
    BMC_LEGACY_WESTERN /* read as Windows-1252, which includes Latin-1; for comments and BDF */
} bmc_legacy_text;

/* The character of a byte in that code page. Any larger number stays as it is. */
uint32_t bmc_from_windows_1252(uint32_t byte);

/* Gives UTF-8 with LF line ends and no byte-order mark, NUL or closing Ctrl-Z. *text points into
 * `content` when that is plain already, and otherwise into `scratch`, which must start empty. */
bmc_status bmc_text_file_decode(bmc_run *run, const char *path, bmc_bytes content,
                                bmc_legacy_text legacy, bmc_writer *scratch, bmc_bytes *text);

/* Start from {0}, and release it whatever the outcome. */
typedef struct bmc_text_file {
    bmc_bytes text;
    bmc_writer content, decoded;
} bmc_text_file;

/* Reads and decodes the file named at `place`, with BMC_LEGACY_WESTERN. */
bmc_status bmc_text_file_read(bmc_run *run, bmc_place place, const char *path, uint64_t limit,
                              bmc_text_file *file);
void bmc_text_file_release(bmc_text_file *file);

/* Takes the next line off `text`, without its surrounding white space. False at the end. */
bool bmc_text_file_next_line(bmc_bytes *text, bmc_bytes *line);

/* Without the white space around it, no-break spaces included. */
bmc_bytes bmc_text_file_trim(bmc_bytes text);

#endif
