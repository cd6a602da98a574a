/* https://learn.microsoft.com/typography/opentype/spec/cff
 * That chapter leaves INDEXes, DICTs and charsets to Adobe's Technical Note 5176. */
#include "tables/cff_names.h"

#include <string.h>

#include "tables/post/post.h"
#include "tables/reading.h"

enum { STANDARD_STRINGS = 391, LAST_ISO_ADOBE_STRING = 228, PREDEFINED_CHARSETS = 3 };
enum { OPERATOR_ESCAPE = 12, OPERATOR_CHARSET = 15, LAST_OPERATOR = 21, ESCAPED_ROS = 30 };

/* The strings that every CFF font has without storing them. A space ends each. */
static const char standard_strings[] =
    ".notdef space exclam quotedbl numbersign dollar percent ampersand quoteright parenleft "
    "parenright asterisk plus comma hyphen period slash zero one two three four five six seven "
    "eight nine colon semicolon less equal greater question at A B C D E F G H I J K L M N O P Q "
    "R S T U V W X Y Z bracketleft backslash bracketright asciicircum underscore quoteleft a b c "
    "d e f g h i j k l m n o p q r s t u v w x y z braceleft bar braceright asciitilde exclamdown "
    "cent sterling fraction yen florin section currency quotesingle quotedblleft guillemotleft "
    "guilsinglleft guilsinglright fi fl endash dagger daggerdbl periodcentered paragraph bullet "
    "quotesinglbase quotedblbase quotedblright guillemotright ellipsis perthousand questiondown "
    "grave acute circumflex tilde macron breve dotaccent dieresis ring cedilla hungarumlaut "
    "ogonek caron emdash AE ordfeminine Lslash Oslash OE ordmasculine ae dotlessi lslash oslash "
    "oe germandbls onesuperior logicalnot mu trademark Eth onehalf plusminus Thorn onequarter "
    "divide brokenbar degree thorn threequarters twosuperior registered minus eth multiply "
    "threesuperior copyright Aacute Acircumflex Adieresis Agrave Aring Atilde Ccedilla Eacute "
    "Ecircumflex Edieresis Egrave Iacute Icircumflex Idieresis Igrave Ntilde Oacute Ocircumflex "
    "Odieresis Ograve Otilde Scaron Uacute Ucircumflex Udieresis Ugrave Yacute Ydieresis Zcaron "
    "aacute acircumflex adieresis agrave aring atilde ccedilla eacute ecircumflex edieresis "
    "egrave iacute icircumflex idieresis igrave ntilde oacute ocircumflex odieresis ograve otilde "
    "scaron uacute ucircumflex udieresis ugrave yacute ydieresis zcaron exclamsmall "
    "Hungarumlautsmall dollaroldstyle dollarsuperior ampersandsmall Acutesmall parenleftsuperior "
    "parenrightsuperior twodotenleader onedotenleader zerooldstyle oneoldstyle twooldstyle "
    "threeoldstyle fouroldstyle fiveoldstyle sixoldstyle sevenoldstyle eightoldstyle nineoldstyle "
    "commasuperior threequartersemdash periodsuperior questionsmall asuperior bsuperior "
    "centsuperior dsuperior esuperior isuperior lsuperior msuperior nsuperior osuperior rsuperior "
    "ssuperior tsuperior ff ffi ffl parenleftinferior parenrightinferior Circumflexsmall "
    "hyphensuperior Gravesmall Asmall Bsmall Csmall Dsmall Esmall Fsmall Gsmall Hsmall Ismall "
    "Jsmall Ksmall Lsmall Msmall Nsmall Osmall Psmall Qsmall Rsmall Ssmall Tsmall Usmall Vsmall "
    "Wsmall Xsmall Ysmall Zsmall colonmonetary onefitted rupiah Tildesmall exclamdownsmall "
    "centoldstyle Lslashsmall Scaronsmall Zcaronsmall Dieresissmall Brevesmall Caronsmall "
    "Dotaccentsmall Macronsmall figuredash hypheninferior Ogoneksmall Ringsmall Cedillasmall "
    "questiondownsmall oneeighth threeeighths fiveeighths seveneighths onethird twothirds "
    "zerosuperior foursuperior fivesuperior sixsuperior sevensuperior eightsuperior ninesuperior "
    "zeroinferior oneinferior twoinferior threeinferior fourinferior fiveinferior sixinferior "
    "seveninferior eightinferior nineinferior centinferior dollarinferior periodinferior "
    "commainferior Agravesmall Aacutesmall Acircumflexsmall Atildesmall Adieresissmall Aringsmall "
    "AEsmall Ccedillasmall Egravesmall Eacutesmall Ecircumflexsmall Edieresissmall Igravesmall "
    "Iacutesmall Icircumflexsmall Idieresissmall Ethsmall Ntildesmall Ogravesmall Oacutesmall "
    "Ocircumflexsmall Otildesmall Odieresissmall OEsmall Oslashsmall Ugravesmall Uacutesmall "
    "Ucircumflexsmall Udieresissmall Yacutesmall Thornsmall Ydieresissmall 001.000 001.001 "
    "001.002 001.003 Black Bold Book Light Medium Regular Roman Semibold ";

typedef struct cff_index {
    uint32_t count;
    size_t offset_size;
    bmc_reader offsets, data;
} cff_index;

/* Steps `r` past the INDEX. */
static cff_index read_index(bmc_reader *r)
{
    cff_index index = {.count = bmc_read_u16(r)};
    if (index.count == 0)
        return index;
    index.offset_size = bmc_read_u8(r);
    r->failed |= index.offset_size < 1 || index.offset_size > 4;
    index.offsets = bmc_reader_of(bmc_read_bytes(r, (index.count + 1) * index.offset_size));
    bmc_reader last = bmc_reader_from(&index.offsets, index.count * index.offset_size);
    index.data = bmc_reader_of(bmc_read_bytes(r, bmc_read_unsigned(&last, index.offset_size) - 1));
    return index;
}

/* Empty when there is no such item. */
static bmc_bytes index_item(const cff_index *index, uint32_t item)
{
    if (item >= index->count)
        return (bmc_bytes){NULL, 0};
    bmc_reader offsets = bmc_reader_from(&index->offsets, item * index->offset_size);
    uint32_t start = bmc_read_unsigned(&offsets, index->offset_size);
    uint32_t end = bmc_read_unsigned(&offsets, index->offset_size);
    bmc_reader content = bmc_reader_slice(&index->data, start - 1, end - start);
    return (bmc_bytes){content.data, content.size};
}

/* Real numbers are stepped over and give 0. */
static int32_t read_operand(bmc_reader *r, int32_t lead)
{
    if (lead == 28)
        return bmc_read_i16(r);
    if (lead == 29)
        return bmc_read_i32(r);
    if (lead == 30) {
        while (!r->failed && (bmc_read_u8(r) & 0xF) != 0xF)
            continue;
        return 0;
    }
    if (lead <= 246)
        return lead - 139;
    if (lead <= 250)
        return (lead - 247) * 256 + bmc_read_u8(r) + 108;
    return -(lead - 251) * 256 - bmc_read_u8(r) - 108;
}

typedef struct top_dict {
    uint32_t charset;
    bool cid_keyed;
} top_dict;

static top_dict read_top_dict(bmc_bytes content)
{
    top_dict dict = {0};
    bmc_reader r = bmc_reader_of(content);
    int32_t operand = 0;
    while (bmc_reader_left(&r)) {
        uint8_t lead = bmc_read_u8(&r);
        if (lead == OPERATOR_CHARSET)
            dict.charset = (uint32_t)operand;
        else if (lead == OPERATOR_ESCAPE)
            dict.cid_keyed |= bmc_read_u8(&r) == ESCAPED_ROS;
        else if (lead > LAST_OPERATOR)
            operand = read_operand(&r, lead);
    }
    return dict;
}

/* Gives each glyph its string ID or CID. */
static bool read_charset(bmc_reader r, uint32_t glyph_count, uint16_t *ids)
{
    size_t count_width = bmc_read_u8(&r); /* which is what the three formats differ in */
    r.failed |= count_width > 2;
    for (uint32_t glyph = 1; glyph < glyph_count && !r.failed;) {
        uint32_t first = bmc_read_u16(&r);
        uint32_t last = first + bmc_read_unsigned(&r, count_width);
        for (uint32_t id = first; id <= last && glyph < glyph_count; id++)
            ids[glyph++] = (uint16_t)id;
    }
    return !r.failed;
}

static bmc_status name_by_strings(bmc_arena *arena, const cff_index *strings, const uint16_t *ids,
                                  uint32_t glyph_count, const char **names)
{
    bmc_bytes standard[STANDARD_STRINGS];
    const char *next = standard_strings;
    for (size_t i = 0; i < STANDARD_STRINGS; i++) {
        standard[i] = (bmc_bytes){(const uint8_t *)next, strcspn(next, " ")};
        next += standard[i].size + 1;
    }
    for (uint32_t glyph = 1; glyph < glyph_count; glyph++) {
        uint32_t id = ids[glyph];
        if (id)
            BMC_TRY(bmc_glyph_name_decode(
                arena,
                id < STANDARD_STRINGS ? standard[id] : index_item(strings, id - STANDARD_STRINGS),
                &names[glyph]));
    }
    return BMC_OK;
}

bmc_status bmc_cff_read_names(bmc_run *run, const bmc_carried_table *cff, uint32_t glyph_count,
                              const char **names)
{
    bmc_reader r = bmc_reader_of(cff->content);
    bmc_reader_skip(&r, 2);
    bmc_reader_seek(&r, bmc_read_u8(&r));
    read_index(&r); /* font names */
    cff_index dicts = read_index(&r);
    cff_index strings = read_index(&r);
    if (r.failed)
        return bmc_table_damaged(run, cff, "its leading indexes are cut short");

    top_dict dict = read_top_dict(index_item(&dicts, 0));
    uint16_t *ids = BMC_NEW(&run->arena, uint16_t, glyph_count);
    if (!ids)
        return BMC_ERR_MEMORY;
    if (dict.charset >= PREDEFINED_CHARSETS &&
        !read_charset(bmc_reader_from(&r, dict.charset), glyph_count, ids))
        return bmc_table_damaged(run, cff, "its charset does not cover the font's glyphs");
    /* The two predefined expert charsets are left to be named from cmap. */
    for (uint32_t glyph = 1; dict.charset == 0 && glyph < glyph_count; glyph++)
        ids[glyph] = dict.cid_keyed || glyph <= LAST_ISO_ADOBE_STRING ? (uint16_t)glyph : 0;

    if (!dict.cid_keyed)
        return name_by_strings(&run->arena, &strings, ids, glyph_count, names);
    for (uint32_t glyph = 1; glyph < glyph_count; glyph++) {
        names[glyph] = bmc_arena_format(&run->arena, "cid%05u", ids[glyph]);
        if (!names[glyph])
            return BMC_ERR_MEMORY;
    }
    return BMC_OK;
}
