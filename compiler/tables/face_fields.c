#include "tables/face_fields.h"

#include "format/face.h"
#include "tables/reading.h"

#define MEMBER(name) offsetof(bmc_font_info, name), offsetof(bmc_face, name)

const bmc_face_field bmc_face_fields[BMC_FACE_FIELDS] = {
    {"ascender",
     MEMBER(ascender),
     true,
     {{"hhea", BMC_HHEA_ASCENDER}, {"OS/2", BMC_OS2_TYPO_ASCENDER}}},
    {"descender",
     MEMBER(descender),
     true,
     {{"hhea", BMC_HHEA_DESCENDER}, {"OS/2", BMC_OS2_TYPO_DESCENDER}}},
    {"lineGap",
     MEMBER(line_gap),
     true,
     {{"hhea", BMC_HHEA_LINE_GAP}, {"OS/2", BMC_OS2_TYPO_LINE_GAP}}},
    {"xHeight", MEMBER(x_height), true, {{"OS/2", BMC_OS2_X_HEIGHT}}},
    {"capHeight", MEMBER(cap_height), true, {{"OS/2", BMC_OS2_CAP_HEIGHT}}},
    {"underlinePosition",
     MEMBER(underline_position),
     true,
     {{"post", BMC_POST_UNDERLINE_POSITION}}},
    {"underlineThickness",
     MEMBER(underline_thickness),
     true,
     {{"post", BMC_POST_UNDERLINE_THICKNESS}}},
    {"weight", MEMBER(weight), false, {{"OS/2", BMC_OS2_WEIGHT}}},
    {"widthClass", MEMBER(width_class), false, {{"OS/2", BMC_OS2_WIDTH_CLASS}}}};

bmc_optional bmc_face_field_read(const bmc_font *font, const bmc_face_field *field)
{
    bmc_bytes table = bmc_carried_content(font, field->stored[0].tag);
    size_t offset = field->stored[0].offset;
    return bmc_some_if(offset + 2 <= table.size, bmc_i16_at(table, offset));
}
