/* A rough form of https://html.spec.whatwg.org/multipage/parsing.html#tokenization, which keeps the
 * text where it is in doubt. */
#include <string.h>

#include "input/site/site.h"
#include "support/text.h"

typedef struct page {
    const uint8_t *at, *end;
    bmc_writer *w;
    bmc_writer value; /* of the latest attribute */
} page;

/* Ignores letter case; `word` is in lower case. */
static bool comes_next(const page *p, const char *word)
{
    size_t length = strlen(word), same = 0;
    while (same < length && p->at + same < p->end &&
           bmc_ascii_lower((char)p->at[same]) == word[same])
        same++;
    return same == length;
}

static bmc_bytes take_until_word(page *p, const char *word)
{
    const uint8_t *start = p->at;
    while (p->at < p->end && !comes_next(p, word))
        p->at++;
    return (bmc_bytes){start, (size_t)(p->at - start)};
}

static bmc_bytes take_until_any(page *p, const char *stops)
{
    const uint8_t *start = p->at;
    while (p->at < p->end && !strchr(stops, *p->at))
        p->at++;
    return (bmc_bytes){start, (size_t)(p->at - start)};
}

/* Steps over one byte, if there is any. */
static void skip(page *p)
{
    if (p->at < p->end && *p->at++ == '\n')
        bmc_write_u8(p->w, '\n');
}

static void skip_spaces(page *p)
{
    while (p->at < p->end && bmc_ascii_is_space(*p->at))
        skip(p);
}

/* The index of the name among `words`, or -1. */
static int choose(bmc_bytes name, const char *const *words, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (name.size == strlen(words[i]) &&
            comes_next(&(page){.at = name.data, .end = name.data + name.size}, words[i]))
            return (int)i;
    return -1;
}

/* Addresses and classes would bring nearly every letter into a subset. */
static void write_value(page *p, bmc_bytes name, bmc_bytes value)
{
    static const char *const shown[] = {"alt", "label", "placeholder", "value"};
    p->value.size = 0;
    bmc_decode_references(&p->value, value);
    bmc_writer_fail(p->w, p->value.status);
    bool keeps_ascii = choose(name, shown, BMC_COUNT(shown)) >= 0;
    for (size_t i = 0; i < p->value.size; i++)
        keeps_ascii |= p->value.data[i] >= 0x80 || p->value.data[i] == '\\';
    for (size_t i = 0; i < p->value.size; i++)
        if (keeps_ascii || p->value.data[i] == '\n')
            bmc_write_u8(p->w, p->value.data[i]);
    if (keeps_ascii)
        bmc_write_u8(p->w, '\t');
}

static void read_attribute(page *p)
{
    bmc_bytes name = take_until_any(p, "=> \t\n");
    skip_spaces(p);
    if (!comes_next(p, "="))
        return;
    skip(p);
    skip_spaces(p);
    const char *quote = comes_next(p, "\"") ? "\"" : comes_next(p, "'") ? "'" : NULL;
    p->at += quote != NULL;
    write_value(p, name, take_until_any(p, quote ? quote : "> \t\n"));
    if (quote)
        skip(p);
}

/* A tab takes its place, so that the characters on either side form no sequence. */
static void read_tag(page *p)
{
    static const char *const raw[] = {"<script", "<style", "<textarea"};
    static const char *const raw_ends[] = {"</script", "</style", "</textarea"};
    int kind = choose(take_until_any(p, "> \t\n"), raw, BMC_COUNT(raw));
    bmc_write_u8(p->w, '\t');
    for (skip_spaces(p); p->at < p->end && *p->at != '>'; skip_spaces(p))
        read_attribute(p);
    skip(p);
    if (kind >= 0) /* a script may write HTML, references and all */
        bmc_decode_references(p->w, take_until_word(p, raw_ends[kind]));
}

/* "<!-->" is a whole comment. */
static void skip_comment(page *p)
{
    while (p->at < p->end && !comes_next(p, "-->"))
        skip(p);
    p->at += p->at < p->end ? strlen("-->") : 0;
}

static bool starts_tag(const page *p)
{
    return comes_next(p, "</") || comes_next(p, "<!doctype") ||
           (p->end - p->at > 1 && bmc_ascii_is_letter(p->at[1]));
}

void bmc_html_text(bmc_writer *w, bmc_bytes html)
{
    if (html.size == 0)
        return;
    page p = {html.data, html.data + html.size, .w = w};
    while (p.at < p.end) {
        if (*p.at != '<')
            bmc_decode_references(w, take_until_any(&p, "<"));
        else if (comes_next(&p, "<!--"))
            skip_comment(&p);
        else if (starts_tag(&p))
            read_tag(&p);
        else
            bmc_write_u8(w, *p.at++);
    }
    bmc_writer_release(&p.value);
}
