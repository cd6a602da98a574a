#include "input/site/site.h"
#include "unicode/cluster.h"
#include "unicode/emoji.h"

typedef struct chooser {
    bmc_run *run;
    bmc_subset *subset;
    bmc_text_index drawn;      /* the texts of the font and its base */
    bmc_sequences long_texts;  /* those of them with several graphemes, such as "fi" */
    bmc_text_index characters; /* of the site */
    bool has_unknown_flag;
} chooser;

static bmc_status learn_text(chooser *c, bmc_sequence text)
{
    BMC_TRY(bmc_text_index_add(&c->run->arena, &c->drawn, text, &(uint32_t){0}));
    for (uint32_t i = 1; i < text.length && !bmc_is_flag(text); i++)
        if (!bmc_extends_grapheme(text, i))
            return bmc_sequences_add(&c->run->arena, &c->long_texts, text);
    return BMC_OK;
}

static bmc_status learn_font(chooser *c, const bmc_font *font)
{
    c->has_unknown_flag |= font->unknown_flag != BMC_NONE;
    for (size_t i = 0; i < font->mappings.count; i++)
        BMC_TRY(learn_text(c, font->mappings.items[i].sequence));
    for (size_t i = 0; i < font->compounds.count; i++)
        BMC_TRY(learn_text(c, font->compounds.items[i].sequence));
    return BMC_OK;
}

static bool is_drawn(const chooser *c, bmc_sequence text)
{
    return bmc_text_index_find(&c->drawn, text) != BMC_NONE;
}

static bmc_status keep(const chooser *c, bmc_sequence text)
{
    c->subset->site_sequences++;
    return bmc_sequences_add(&c->run->arena, &c->subset->sequences, text);
}

/* A sequence that the font lacks is drawn in parts, each as long as can be. */
static bmc_status keep_parts(const chooser *c, bmc_sequence rest)
{
    while (rest.length) {
        bmc_sequence part = rest;
        while (part.length > 1 && !is_drawn(c, part))
            part.length--;
        if (is_drawn(c, part))
            BMC_TRY(keep(c, part));
        rest = (bmc_sequence){rest.points + part.length, rest.length - part.length};
    }
    return BMC_OK;
}

/* The picture for unknown flags draws only those whose characters the subset lists. */
static bmc_status list_characters(const chooser *c, bmc_sequence flag)
{
    for (uint32_t i = 0; i < flag.length; i++) {
        bmc_range *range = BMC_PUSH(&c->run->arena, &c->subset->ranges);
        if (!range)
            return BMC_ERR_MEMORY;
        *range = (bmc_range){flag.points[i], flag.points[i]};
    }
    return BMC_OK;
}

/* A plain digit or copyright sign is not, and neither is what U+FE0E follows. */
static bool is_shown_as_emoji(bmc_sequence text)
{
    if (text.length == 1)
        return bmc_has_emoji_presentation(text.points[0]) && !bmc_is_indicator(text.points[0]);
    return text.points[1] != BMC_TEXT_SELECTOR &&
           (bmc_is_flag(text) || bmc_emoji_find(text) != BMC_NONE ||
            bmc_emoji_find((bmc_sequence){text.points, 1}) != BMC_NONE);
}

static void note_missing(const chooser *c, const bmc_site_cluster *cluster)
{
    uint32_t emoji = bmc_emoji_find(cluster->text);
    bool has_name = emoji != BMC_NONE;
    bmc_note(&c->run->log, cluster->place, "subset-text-missing",
             "the font has no picture for %s%s%s%s; add art for it, or leave it to another font",
             bmc_sequence_name(cluster->text).text, has_name ? " (" : "",
             has_name ? bmc_emoji_name(emoji) : "", has_name ? ")" : "");
}

static bmc_status keep_cluster(chooser *c, const bmc_site_cluster *cluster)
{
    bmc_sequence text = cluster->text;
    for (uint32_t i = 0; i < text.length; i++)
        BMC_TRY(bmc_text_index_add(&c->run->arena, &c->characters,
                                   (bmc_sequence){text.points + i, 1}, &(uint32_t){0}));
    if (!is_drawn(c, text) && is_shown_as_emoji(text))
        note_missing(c, cluster);
    if (!is_drawn(c, text) && bmc_is_flag(text) && c->has_unknown_flag)
        return list_characters(c, text);
    return keep_parts(c, text);
}

/* The site was read cluster by cluster, so such a text stays if the site has all its characters. */
static bmc_status keep_long_texts(const chooser *c)
{
    for (size_t i = 0; i < c->long_texts.count; i++) {
        bmc_sequence text = c->long_texts.items[i];
        bool is_possible = true;
        for (const uint32_t *at = text.points; at < text.points + text.length; at++)
            is_possible &= bmc_is_invisible(*at) ||
                           bmc_text_index_find(&c->characters, (bmc_sequence){at, 1}) != BMC_NONE;
        if (is_possible)
            BMC_TRY(keep(c, text));
    }
    return BMC_OK;
}

bmc_status bmc_site_text_add(bmc_run *run, const bmc_font *font, bmc_subset *subset)
{
    bmc_site_clusters clusters = {0};
    BMC_TRY(bmc_site_clusters_read(run, font->settings, &clusters));
    BMC_TRY(bmc_log_status(&run->log));
    chooser c = {.run = run, .subset = subset};
    BMC_TRY(learn_font(&c, font));
    if (font->base)
        BMC_TRY(learn_font(&c, font->base));
    for (size_t i = 0; i < clusters.list.count; i++)
        BMC_TRY(keep_cluster(&c, &clusters.list.items[i]));
    if (!subset->wanted)
        subset->place = BMC_IN_FILE(font->settings->subset_text.items[0]);
    subset->wanted = true;
    return keep_long_texts(&c);
}
