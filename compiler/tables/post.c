#include "tables/post.h"

#include <string.h>

/* clang-format off */
const char *const bmc_standard_glyph_names[BMC_STANDARD_GLYPH_NAMES] = {
    ".notdef", ".null", "nonmarkingreturn", "space", "exclam", "quotedbl", "numbersign", "dollar",
    "percent", "ampersand", "quotesingle", "parenleft", "parenright", "asterisk", "plus", "comma",
    "hyphen", "period", "slash", "zero", "one", "two", "three", "four", "five", "six", "seven",
    "eight", "nine", "colon", "semicolon", "less", "equal", "greater", "question", "at", "A", "B",
    "C", "D", "E", "F", "G", "H", "I", "J", "K", "L", "M", "N", "O", "P", "Q", "R", "S", "T", "U",
    "V", "W", "X", "Y", "Z", "bracketleft", "backslash", "bracketright", "asciicircum",
    "underscore", "grave", "a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "k", "l", "m", "n",
    "o", "p", "q", "r", "s", "t", "u", "v", "w", "x", "y", "z", "braceleft", "bar", "braceright",
    "asciitilde", "Adieresis", "Aring", "Ccedilla", "Eacute", "Ntilde", "Odieresis", "Udieresis",
    "aacute", "agrave", "acircumflex", "adieresis", "atilde", "aring", "ccedilla", "eacute",
    "egrave", "ecircumflex", "edieresis", "iacute", "igrave", "icircumflex", "idieresis", "ntilde",
    "oacute", "ograve", "ocircumflex", "odieresis", "otilde", "uacute", "ugrave", "ucircumflex",
    "udieresis", "dagger", "degree", "cent", "sterling", "section", "bullet", "paragraph",
    "germandbls", "registered", "copyright", "trademark", "acute", "dieresis", "notequal", "AE",
    "Oslash", "infinity", "plusminus", "lessequal", "greaterequal", "yen", "mu", "partialdiff",
    "summation", "product", "pi", "integral", "ordfeminine", "ordmasculine", "Omega", "ae",
    "oslash", "questiondown", "exclamdown", "logicalnot", "radical", "florin", "approxequal",
    "Delta", "guillemotleft", "guillemotright", "ellipsis", "nonbreakingspace", "Agrave", "Atilde",
    "Otilde", "OE", "oe", "endash", "emdash", "quotedblleft", "quotedblright", "quoteleft",
    "quoteright", "divide", "lozenge", "ydieresis", "Ydieresis", "fraction", "currency",
    "guilsinglleft", "guilsinglright", "fi", "fl", "daggerdbl", "periodcentered", "quotesinglbase",
    "quotedblbase", "perthousand", "Acircumflex", "Ecircumflex", "Aacute", "Edieresis", "Egrave",
    "Iacute", "Icircumflex", "Idieresis", "Igrave", "Oacute", "Ocircumflex", "apple", "Ograve",
    "Uacute", "Ucircumflex", "Ugrave", "dotlessi", "circumflex", "tilde", "macron", "breve",
    "dotaccent", "ring", "cedilla", "hungarumlaut", "ogonek", "caron", "Lslash", "lslash", "Scaron",
    "scaron", "Zcaron", "zcaron", "brokenbar", "Eth", "eth", "Yacute", "yacute", "Thorn", "thorn",
    "minus", "multiply", "onesuperior", "twosuperior", "threesuperior", "onehalf", "onequarter",
    "threequarters", "franc", "Gbreve", "gbreve", "Idotaccent", "Scedilla", "scedilla", "Cacute",
    "cacute", "Ccaron", "ccaron", "dcroat"
};
/* clang-format on */

static bmc_status write_names(bmc_writer *w, bmc_arena *arena, bmc_writer *strings,
                              const char *const *names, size_t count)
{
    bmc_map indexes = {0};
    uint32_t next = 0;
    for (; next < BMC_STANDARD_GLYPH_NAMES; next++) {
        const char *name = bmc_standard_glyph_names[next];
        BMC_TRY(bmc_map_intern(arena, &indexes, name, strlen(name), &(uint32_t){next}));
    }
    bmc_write_u16(w, (int64_t)count);
    for (size_t i = 0; i < count; i++) {
        size_t length = BMC_MIN(strlen(names[i]), UINT8_MAX);
        uint32_t index = next;
        BMC_TRY(bmc_map_intern(arena, &indexes, names[i], length, &index));
        if (index > UINT16_MAX)
            return BMC_ERR_INPUT;
        bmc_write_u16(w, index);
        if (index == next) {
            bmc_write_u8(strings, (int64_t)length);
            bmc_write_bytes(strings, names[i], length);
            next++;
        }
    }
    bmc_write_bytes(w, strings->data, strings->size);
    return strings->status;
}

bool bmc_post_write_names(bmc_writer *w, const char *const *names, size_t count)
{
    size_t start = w->size;
    bmc_arena arena = {0};
    bmc_writer strings = {0};
    bmc_status status = write_names(w, &arena, &strings, names, count);
    bmc_writer_release(&strings);
    bmc_arena_release(&arena);
    if (status == BMC_ERR_INPUT)
        w->size = start;
    else
        bmc_writer_fail(w, status);
    return status != BMC_ERR_INPUT;
}

void bmc_post_write(bmc_writer *w, const bmc_plan *plan)
{
    enum { WITH_NAMES = 0x00020000, WITHOUT_NAMES = 0x00030000, USUAL_SLANT = -12 * 0x10000 };
    bmc_write_u32(w, WITHOUT_NAMES);
    bmc_write_i32(w, plan->face.italic ? USUAL_SLANT : 0);
    bmc_write_i16(w, plan->face.underline_position);
    bmc_write_i16(w, plan->face.underline_thickness);
    bmc_write_u32(w, plan->face.fixed_pitch);
    bmc_write_zeros(w, 16); /* memory hints */
    if (plan->names_in_post && bmc_post_write_names(w, plan->glyph_names, plan->glyph_count))
        bmc_patch_u32(w, 0, WITH_NAMES);
}
