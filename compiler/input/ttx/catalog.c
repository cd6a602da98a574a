#include "input/ttx/catalog.h"

#include <stdio.h>
#include <string.h>

#include "input/ttx/compilers.h"
#include "support/text.h"

const bmc_ttx_table_kind bmc_ttx_table_kinds[] = {
    {"head", BMC_TTX_COMPILED, false, bmc_ttx_compile_head},
    {"hhea", BMC_TTX_COMPILED, false, bmc_ttx_compile_hhea},
    {"vhea", BMC_TTX_COMPILED, false, bmc_ttx_compile_vhea},
    {"maxp", BMC_TTX_COMPILED, false, bmc_ttx_compile_maxp},
    {"OS/2", BMC_TTX_COMPILED, false, bmc_ttx_compile_os2},
    {"hmtx", BMC_TTX_COMPILED, true, bmc_ttx_compile_hmtx},
    {"vmtx", BMC_TTX_COMPILED, true, bmc_ttx_compile_vmtx},
    {"cmap", BMC_TTX_COMPILED, true, bmc_ttx_compile_cmap},
    {"fpgm", BMC_TTX_COMPILED, false, bmc_ttx_compile_program},
    {"prep", BMC_TTX_COMPILED, false, bmc_ttx_compile_program},
    {"cvt ", BMC_TTX_COMPILED, false, bmc_ttx_compile_cvt},
    {"glyf", BMC_TTX_GLYF, true, NULL},
    {"loca", BMC_TTX_LOCA, false, NULL},
    {"name", BMC_TTX_COMPILED, false, bmc_ttx_compile_name},
    {"post", BMC_TTX_COMPILED, false, bmc_ttx_compile_post},
    {"gasp", BMC_TTX_COMPILED, false, bmc_ttx_compile_gasp},
    {"meta", BMC_TTX_COMPILED, false, bmc_ttx_compile_meta},
    {"GSUB", BMC_TTX_COMPILED, true, bmc_ttx_compile_gsub},
    {"sbix", BMC_TTX_SBIX, true, NULL},
    {"CBDT", BMC_TTX_BITMAP_DATA, true, NULL},
    {"EBDT", BMC_TTX_BITMAP_DATA, true, NULL},
    {"bdat", BMC_TTX_BITMAP_DATA, true, NULL},
    {"CBLC", BMC_TTX_BITMAP_LOCATOR, true, NULL},
    {"EBLC", BMC_TTX_BITMAP_LOCATOR, true, NULL},
    {"bloc", BMC_TTX_BITMAP_LOCATOR, true, NULL},
    {"EBSC", BMC_TTX_SCALED_STRIKES, false, NULL},
};

const size_t bmc_ttx_table_kind_count = BMC_COUNT(bmc_ttx_table_kinds);

static bool is_word_character(int c)
{
    return bmc_ascii_is_letter(c) || bmc_ascii_is_digit(c) || c == '_';
}

/* A tag that is no XML name is spelled in pairs: "_a" and "A_" for letters, else hexadecimal. An
 * underscore goes before a leading digit. */
static bool decode_pairs(const char *name, char tag[5])
{
    size_t length = strlen(name);
    if (length % 2 && name[0] == '_') {
        name++;
        length--;
    }
    if (length % 2 || length > 8)
        return false;
    for (size_t i = 0; i < length; i += 2) {
        int high = bmc_hex_digit(name[i]), low = bmc_hex_digit(name[i + 1]);
        if (name[i] == '_' || name[i + 1] == '_')
            tag[i / 2] = name[i + (name[i] == '_')];
        else if (high >= 0 && low >= 0)
            tag[i / 2] = (char)(high * 16 + low);
        else
            return false;
    }
    return true;
}

bool bmc_ttx_table_identify(const char *element, bmc_ttx_table *table)
{
    static const bmc_ttx_table_kind glyph_order = {.role = BMC_TTX_GLYPH_ORDER};
    static const bmc_ttx_table_kind foreign = {.role = BMC_TTX_FOREIGN};
    *table = (bmc_ttx_table){.kind = &glyph_order};
    if (bmc_text_equal_folded(element, "GlyphOrder"))
        return true;
    if (bmc_text_equal_folded(element, "font") || bmc_text_equal_folded(element, "flag"))
        return false;
    char tag[5] = "    ";
    size_t length = strlen(element);
    if (length <= 4)
        memcpy(tag, bmc_text_equal_folded(element, "OS_2") ? "OS/2" : element, length);
    else if (!decode_pairs(element, tag))
        return false;
    *table = (bmc_ttx_table){.tag = bmc_tag(tag), .kind = &foreign};
    /* Adobe's META is another table than Apple's meta. */
    bool any_case = length <= 4 && strcmp(tag, "META") != 0;
    for (size_t i = 0; i < bmc_ttx_table_kind_count; i++) {
        const bmc_ttx_table_kind *kind = &bmc_ttx_table_kinds[i];
        if (any_case ? bmc_text_equal_folded(tag, kind->tag) : table->tag == bmc_tag(kind->tag))
            *table = (bmc_ttx_table){.tag = bmc_tag(kind->tag), .kind = kind};
    }
    return table->tag != 0;
}

static bmc_ttx_element_name encode_pairs(uint32_t tag)
{
    bmc_ttx_element_name name = {{0}};
    size_t length = 0;
    for (int shift = 24; shift >= 0; shift -= 8) {
        unsigned c = tag >> shift & 0xFF;
        char *end = name.text + length;
        size_t room = sizeof name.text - length;
        if (c >= 'A' && c <= 'Z')
            length += (size_t)snprintf(end, room, "%c_", c);
        else if (bmc_ascii_is_letter((int)c) || bmc_ascii_is_digit((int)c))
            length += (size_t)snprintf(end, room, "_%c", c);
        else
            length += (size_t)snprintf(end, room, "%s%02x", length ? "" : "_", c);
    }
    return name;
}

bmc_ttx_element_name bmc_ttx_table_element(uint32_t tag)
{
    bmc_ttx_element_name name = {{0}};
    bmc_tag_text text = bmc_tag_name(tag == bmc_tag("OS/2") ? bmc_tag("OS_2") : tag);
    for (size_t i = 0; is_word_character(text.text[i]); i++)
        name.text[i] = text.text[i];
    bmc_ttx_table table;
    bool plain = name.text[0] && !bmc_ascii_is_digit(name.text[0]) &&
                 bmc_ttx_table_identify(name.text, &table) && table.tag == tag;
    return plain ? name : encode_pairs(tag);
}

bmc_xml_node *bmc_ttx_find_table(const bmc_xml_node *root, uint32_t tag)
{
    for (bmc_xml_node *node = root->first; node; node = node->next)
        if (bmc_ttx_table_of(node)->tag == tag)
            return node;
    return NULL;
}

bmc_bytes bmc_ttx_raw_content(bmc_xml_node *table)
{
    bmc_xml_node *only = table && table->first == table->last ? table->first : NULL;
    if (!only || !bmc_xml_is(only, "hexdata") || only->attribute_count ||
        bmc_ttx_table_of(table)->skipped)
        return (bmc_bytes){0};
    only->used = true;
    return bmc_xml_content(only);
}
