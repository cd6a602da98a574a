/* Lines read "1F600 ; fully-qualified # comment" (Unicode Technical Standard 51). */
#include "verify/emoji.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "input/existing/drawn_text.h"
#include "input/text_file.h"
#include "support/text.h"
#include "unicode/emoji.h"

typedef struct emoji_test {
    const bmc_verifier *verifier;
    bmc_drawn_text drawn_text;
    bmc_place place;
    size_t listed, missing;
} emoji_test;

/* Takes what precedes the separator off `text`, or all of it. */
static bmc_bytes take_field(bmc_bytes *text, char separator)
{
    const uint8_t *end = text->size ? memchr(text->data, separator, text->size) : NULL;
    bmc_bytes field = {text->data, end ? (size_t)(end - text->data) : text->size};
    *text = end ? (bmc_bytes){end + 1, text->size - field.size - 1} : (bmc_bytes){NULL, 0};
    return field.size ? bmc_text_file_trim(field) : field;
}

static bool is_word(bmc_bytes field, const char *word)
{
    return field.size == strlen(word) && memcmp(field.data, word, field.size) == 0;
}

static bmc_status look_for(emoji_test *test, bmc_sequence sequence, bmc_bytes comment)
{
    test->listed++;
    if (bmc_drawn_text_find(&test->drawn_text, sequence) != BMC_NONE)
        return BMC_OK;
    test->missing++;
    const char *text = bmc_arena_text(&test->verifier->run->arena, (const char *)comment.data,
                                      BMC_MIN(comment.size, 200));
    if (!text)
        return BMC_ERR_MEMORY;
    bmc_writer name = {0};
    if (*text) {
        bmc_write_text(&name, " (");
        bmc_write_printable(&name, text);
        bmc_write_text(&name, ")");
    }
    bmc_write_u8(&name, 0);
    bmc_status status = name.status;
    if (status == BMC_OK)
        bmc_warn(test->verifier->log, bmc_verifier_place(test->verifier, NULL), "emoji-missing",
                 "the font has no picture for %s%s", bmc_sequence_name(sequence).text,
                 (const char *)name.data);
    bmc_writer_release(&name);
    return status;
}

static bmc_status read_line(emoji_test *test, bmc_bytes line)
{
    bmc_bytes data = take_field(&line, '#');
    if (data.size == 0)
        return BMC_OK;
    bmc_bytes points = take_field(&data, ';');
    bmc_bytes status = take_field(&data, ';');
    /* These only spell a fully-qualified emoji without some U+FE0F. */
    if (is_word(status, "minimally-qualified") || is_word(status, "unqualified") ||
        is_word(status, "non-fully-qualified"))
        return BMC_OK;
    bmc_sequence_buffer parsed;
    if ((!is_word(status, "fully-qualified") && !is_word(status, "component")) ||
        bmc_sequence_parse((const char *)points.data, points.size, &parsed))
        return bmc_error(test->verifier->log, test->place, "emoji-test-syntax",
                         "this is not a line like \"1F600 ; fully-qualified\"; give Unicode's "
                         "emoji-test.txt");
    return look_for(test, bmc_sequence_of(&parsed), take_field(&line, '\n'));
}

static bmc_status read_lines(emoji_test *test, bmc_bytes text)
{
    for (bmc_bytes line; bmc_text_file_next_line(&text, &line);) {
        test->place.line++;
        BMC_TRY(read_line(test, line));
    }
    if (test->listed == 0)
        return bmc_error(test->verifier->log, BMC_IN_FILE(test->place.file), "emoji-test-syntax",
                         "the file lists no emoji; give Unicode's emoji-test.txt");
    bmc_note(test->verifier->log, bmc_verifier_place(test->verifier, NULL), "emoji-coverage",
             "the font has pictures for %zu of the %zu emoji in %s", test->listed - test->missing,
             test->listed, test->place.file);
    return BMC_OK;
}

static bmc_status go_through_own_list(emoji_test *test)
{
    unsigned earliest_gap = UINT_MAX;
    for (uint32_t emoji = 0; emoji < bmc_emoji_count(); emoji++) {
        const char *name = bmc_emoji_name(emoji);
        size_t missing = test->missing;
        BMC_TRY(look_for(test, bmc_emoji_sequence(emoji),
                         (bmc_bytes){(const uint8_t *)name, strlen(name)}));
        if (test->missing > missing)
            earliest_gap = BMC_MIN(earliest_gap, bmc_emoji_version(emoji));
    }
    char gap[64] = "";
    if (test->missing)
        snprintf(gap, sizeof gap, "; the oldest that it lacks is of Emoji %u.%u", earliest_gap / 10,
                 earliest_gap % 10);
    bmc_note(test->verifier->log, bmc_verifier_place(test->verifier, NULL), "emoji-coverage",
             "the font has pictures for %zu of the %zu emoji in Emoji %s%s",
             test->listed - test->missing, test->listed, bmc_emoji_list_version(), gap);
    return BMC_OK;
}

bmc_status bmc_verify_emoji(const bmc_verifier *verifier, const char *path)
{
    emoji_test test = {.verifier = verifier, .place = BMC_IN_FILE(path)};
    bool *drawn = BMC_NEW(&verifier->run->arena, bool, verifier->opened.font->fixed_glyphs);
    if (!drawn)
        return BMC_ERR_MEMORY;
    for (uint32_t glyph = 0; glyph < verifier->opened.font->fixed_glyphs; glyph++)
        drawn[glyph] = bmc_verifier_is_drawn(verifier, glyph);
    BMC_TRY(bmc_drawn_text_gather(verifier->run, verifier->opened.font, drawn, &test.drawn_text));
    if (!path)
        return go_through_own_list(&test);
    bmc_text_file file = {0};
    bmc_status status =
        bmc_text_file_read(verifier->run, BMC_NOWHERE, path, BMC_MAX_SOURCE_BYTES, &file);
    if (status == BMC_OK)
        status = read_lines(&test, file.text);
    bmc_text_file_release(&file);
    return status;
}
