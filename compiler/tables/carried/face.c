/* Writes what the user states of the whole font into the tables that are carried. */
#include "model/date.h"
#include "tables/carried/patches.h"
#include "tables/face_fields.h"
#include "tables/reading.h"
#include "tables/writers.h"

static void patch_numbers(const bmc_patches *p)
{
    const bmc_plan *plan = p->plan;
    const bmc_face *face = &plan->face;
    const bmc_font_info *info = &plan->font->info;
    /* Tracing may change the em, and brings every length to whole pixels. */
    for (const bmc_face_field *f = bmc_face_fields; f < bmc_face_fields + BMC_FACE_FIELDS; f++)
        for (size_t i = 0; i < BMC_COUNT(f->stored) && f->stored[i].tag; i++)
            if (bmc_info_field(info, f)->statement || (plan->traced && f->is_in_units))
                bmc_patches_set(p, f->stored[i].tag, f->stored[i].offset,
                                *(const int32_t *)((const char *)face + f->in_face));
    /* Windows clips to these two. */
    if (info->ascender.statement || plan->traced)
        bmc_patches_set(p, "OS/2", BMC_OS2_WIN_ASCENT,
                        BMC_MAX(0, BMC_MAX(face->ascender, face->ink.y_max)));
    if (info->descender.statement || plan->traced)
        bmc_patches_set(p, "OS/2", BMC_OS2_WIN_DESCENT,
                        -BMC_MIN(0, BMC_MIN(face->descender, face->ink.y_min)));
}

static void patch_italic(const bmc_patches *p)
{
    const bmc_font *font = p->plan->font;
    bool is_italic = p->plan->face.italic;
    int32_t mac = bmc_u16_at(bmc_carried_content(font, "head"), BMC_HEAD_MAC_STYLE);
    int32_t os2 = bmc_u16_at(bmc_carried_content(font, "OS/2"), BMC_OS2_SELECTION) &
                  ~(BMC_OS2_ITALIC | BMC_OS2_REGULAR);
    bmc_patches_set(p, "head", BMC_HEAD_MAC_STYLE,
                    is_italic ? mac | BMC_MAC_STYLE_ITALIC : mac & ~BMC_MAC_STYLE_ITALIC);
    bmc_patches_set(p, "OS/2", BMC_OS2_SELECTION,
                    os2 | (is_italic            ? BMC_OS2_ITALIC
                           : os2 & BMC_OS2_BOLD ? 0
                                                : BMC_OS2_REGULAR));
}

static void patch_date(const bmc_patches *p)
{
    uint64_t date = (uint64_t)(p->plan->face.date + BMC_SECONDS_FROM_1904_TO_1970);
    bmc_bytes old = bmc_carried_content(p->plan->font, "head");
    bmc_writer *head = bmc_u32_at(old, BMC_HEAD_MODIFIED + 4) == (uint32_t)date
                           ? NULL
                           : bmc_patches_edit(p, "head", BMC_HEAD_BYTES);
    for (size_t at = BMC_HEAD_CREATED; head && at <= BMC_HEAD_MODIFIED; at += 8) {
        bmc_patch_u32(head, at, (uint32_t)(date >> 32));
        bmc_patch_u32(head, at + 4, (uint32_t)date);
    }
}

static void patch_pitch(const bmc_patches *p)
{
    bmc_writer *post = bmc_patches_edit(p, "post", BMC_POST_FIXED_PITCH + 4);
    bmc_writer *os2 = bmc_patches_edit(p, "OS/2", BMC_OS2_PANOSE_WEIGHT + 2);
    if (post)
        bmc_patch_u32(post, BMC_POST_FIXED_PITCH, p->plan->face.fixed_pitch);
    if (os2)
        bmc_os2_patch_pitch(os2, p->plan->face.fixed_pitch);
}

static void patch_measured_values(const bmc_patches *p)
{
    const bmc_face *face = &p->plan->face;
    bmc_patches_set(p, "OS/2", BMC_OS2_AVERAGE_WIDTH, face->average_width);
    bmc_patches_set(p, "OS/2", BMC_OS2_STRIKEOUT_SIZE, face->strikeout_size);
    bmc_patches_set(p, "OS/2", BMC_OS2_STRIKEOUT_POSITION, face->strikeout_position);
    bmc_patches_set(p, "OS/2", BMC_OS2_X_HEIGHT, face->x_height);
    bmc_patches_set(p, "OS/2", BMC_OS2_CAP_HEIGHT, face->cap_height);
    bmc_patches_set(p, "post", BMC_POST_UNDERLINE_POSITION, face->underline_position);
    bmc_patches_set(p, "post", BMC_POST_UNDERLINE_THICKNESS, face->underline_thickness);
    patch_pitch(p);
}

void bmc_patch_face(const bmc_patches *p)
{
    const bmc_font *font = p->plan->font;
    patch_numbers(p);
    if (p->plan->face.follows_ink && font->info.earlier_strikeout.set)
        patch_measured_values(p);
    if (font->info.italic.statement)
        patch_italic(p);
    if (font->info.has_date && font->fixed_glyphs)
        patch_date(p);
    if (font->settings->is_stated[BMC_SETTING_fixed_pitch])
        patch_pitch(p);
    bmc_writer *os2 = font->info.vendor ? bmc_patches_edit(p, "OS/2", BMC_OS2_VENDOR + 4) : NULL;
    if (os2)
        bmc_patch_u32(os2, BMC_OS2_VENDOR, bmc_tag(p->plan->face.vendor));
}
