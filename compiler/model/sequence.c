#include "model/sequence.h"

#include <stdio.h>

#include "support/text.h"

static const char *append(bmc_sequence_buffer *buffer, uint32_t code_point)
{
    if (!bmc_is_scalar_value(code_point))
        return "a value is not a Unicode character; use 0 to 10FFFF, without surrogates";
    if (buffer->length == BMC_MAX_SEQUENCE)
        return "it is longer than the limit of 64 code points; shorten it";
    buffer->points[buffer->length++] = code_point;
    return NULL;
}

static const char *unless_empty(const bmc_sequence_buffer *buffer)
{
    return buffer->length ? NULL : "it is empty; give at least one code point";
}

static bool is_separator(char c)
{
    return bmc_ascii_is_space(c) || c == '-' || c == '_' || c == ',';
}

static const char *skip_prefix(const char *text, const char *end)
{
    if (end - text > 2 && text[0] == '0' && bmc_ascii_lower(text[1]) == 'x')
        return text + 2;
    if (bmc_ascii_lower(text[0]) != 'u')
        return text;
    return text + (end - text > 1 && text[1] == '+' ? 2 : 1);
}

const char *bmc_sequence_parse(const char *text, size_t size, bmc_sequence_buffer *parsed)
{
    parsed->length = 0;
    for (const char *end = text + size; text < end;) {
        if (is_separator(*text)) {
            text++;
            continue;
        }
        const char *digits = text = skip_prefix(text, end);
        uint32_t value = 0;
        for (; text < end && bmc_hex_digit(*text) >= 0; text++)
            value = BMC_MIN(value, BMC_MAX_CODE_POINT) * 16 + (uint32_t)bmc_hex_digit(*text);
        if (text < end && (uint8_t)*text >= 0x80)
            return "it holds a character beyond ASCII, perhaps a no-break space or a dash; write "
                   "hexadecimal code points, like \"1F468 200D 1F4BB\"";
        if (text == digits || (text < end && !is_separator(*text)))
            return "it is not hexadecimal code points; write them like \"1F468 200D 1F4BB\"";
        const char *fault = append(parsed, value);
        if (fault)
            return fault;
    }
    return unless_empty(parsed);
}

const char *bmc_sequence_from_utf8(const char *text, size_t size, bmc_sequence_buffer *parsed)
{
    parsed->length = 0;
    for (const char *end = text + size; text < end;) {
        uint32_t code_point;
        if (!bmc_utf8_next(&text, end, &code_point))
            return "it is not valid UTF-8; save the file as UTF-8";
        const char *fault = append(parsed, code_point);
        if (fault)
            return fault;
    }
    return unless_empty(parsed);
}

bmc_sequence bmc_sequence_key(bmc_sequence spelled, bmc_sequence_buffer *buffer)
{
    uint32_t length = 0;
    for (uint32_t i = 0; i < spelled.length && length < BMC_MAX_SEQUENCE; i++)
        if (i == 0 || spelled.points[i] != BMC_EMOJI_SELECTOR)
            buffer->points[length++] = spelled.points[i];
    buffer->length = length;
    return bmc_sequence_of(buffer);
}

uint32_t bmc_sequence_key_length(bmc_sequence spelled)
{
    bmc_sequence_buffer buffer;
    return bmc_sequence_key(spelled, &buffer).length;
}

bool bmc_sequence_key_needs_ligature(bmc_sequence spelled)
{
    bmc_sequence_buffer buffer;
    return bmc_needs_ligature(bmc_sequence_key(spelled, &buffer));
}

bmc_status bmc_sequences_add(bmc_arena *arena, bmc_sequences *list, bmc_sequence sequence)
{
    return sequence.points ? BMC_APPEND(arena, list, sequence) : BMC_ERR_MEMORY;
}

bmc_sequence bmc_sequence_reverse(bmc_sequence spelled, bmc_sequence_buffer *buffer)
{
    bmc_sequence_buffer plain;
    bmc_sequence key = bmc_sequence_key(spelled, &plain);
    buffer->length = 0;
    for (uint32_t end = key.length, start; buffer->length < key.length; end = start - 1) {
        for (start = end; start > 0 && key.points[start - 1] != BMC_ZERO_WIDTH_JOINER;)
            start--;
        for (uint32_t i = start; i < end; i++)
            buffer->points[buffer->length++] = key.points[i];
        if (start > 0)
            buffer->points[buffer->length++] = BMC_ZERO_WIDTH_JOINER;
    }
    return bmc_sequence_of(buffer);
}

int bmc_sequence_compare(bmc_sequence a, bmc_sequence b)
{
    for (uint32_t i = 0; i < a.length && i < b.length; i++)
        if (a.points[i] != b.points[i])
            return bmc_compare(a.points[i], b.points[i]);
    return bmc_compare(a.length, b.length);
}

static bmc_sequence_text spell(bmc_sequence sequence, const char *prefix, char separator)
{
    bmc_sequence_text spelled = {""};
    size_t used = 0;
    for (uint32_t i = 0; i < sequence.length && sizeof spelled.text - used > 9; i++) {
        if (i)
            spelled.text[used++] = separator;
        used += (size_t)snprintf(spelled.text + used, sizeof spelled.text - used, "%s%04X", prefix,
                                 sequence.points[i] & 0xFFFFFF);
    }
    return spelled;
}

bmc_sequence_text bmc_sequence_name(bmc_sequence sequence)
{
    return spell(sequence, "U+", ' ');
}

bmc_sequence_text bmc_sequence_hex(bmc_sequence sequence, char separator)
{
    return spell(sequence, "", separator);
}
