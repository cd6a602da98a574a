#include "report/dump_json/files.h"

#include <string.h>

#include "report/manifest_text.h"
#include "sfnt/container.h"
#include "support/output.h"
#include "support/path.h"
#include "support/text.h"

typedef struct safe_name {
    char text[81];
} safe_name;

/* Keeps what means the same to every file system, shell and manifest. */
static safe_name make_safe(const char *text, size_t length)
{
    safe_name safe = {""};
    for (size_t i = 0; i < length && i + 1 < sizeof safe.text; i++) {
        bool is_plain = bmc_ascii_is_letter(text[i]) || bmc_ascii_is_digit(text[i]);
        safe.text[i] = (char)(is_plain || text[i] == '-' ? text[i] : '_');
    }
    return safe;
}

bmc_status bmc_dump_files_open(bmc_dump_files *files, bmc_run *run, const char *manifest_path)
{
    const char *name = bmc_path_name(manifest_path);
    size_t length = (size_t)(bmc_path_extension(name) - name);
    /* The stem tells two dumps in one folder apart, so it is kept whole where a manifest can. */
    bool usable = bmc_manifest_text_can_spell(name);
    safe_name safe = make_safe(name, length);
    *files = (bmc_dump_files){.run = run,
                              .anchor = bmc_path_folder(&run->arena, manifest_path),
                              .folder = bmc_arena_format(&run->arena, "%.*s-files", (int)length,
                                                         usable ? name : safe.text)};
    return files->anchor && files->folder ? BMC_OK : BMC_ERR_MEMORY;
}

void bmc_dump_files_close(bmc_dump_files *files)
{
    bmc_png_encoder_release(&files->encoder);
    bmc_writer_release(&files->scratch);
    bmc_writer_release(&files->canvas);
}

bmc_status bmc_dump_files_save(bmc_dump_files *files, const char *path, bmc_bytes content)
{
    const char *whole = path ? bmc_path_join(&files->run->arena, files->anchor, path) : NULL;
    return whole ? bmc_output_save(files->run, whole, content) : BMC_ERR_MEMORY;
}

bmc_status bmc_dump_files_base(bmc_dump_files *files, const bmc_font *font, const char **path)
{
    bmc_sfnt sfnt = {.run = files->run, .version = font->sfnt_version};
    for (size_t i = 0; i < font->carried.count; i++) {
        const bmc_carried_table *table = &font->carried.items[i];
        bmc_write_bytes(&bmc_sfnt_add(&sfnt, table->tag)->own, table->content.data,
                        table->content.size);
    }
    uint64_t size;
    files->scratch.size = 0;
    bmc_status status = bmc_sfnt_measure(&sfnt, &size);
    if (status == BMC_OK)
        status = bmc_sfnt_write(&sfnt, bmc_writer_sink, &files->scratch);
    bmc_sfnt_release(&sfnt);
    BMC_TRY(status);
    *path = bmc_arena_format(&files->run->arena, "%s/base.%s", files->folder,
                             font->sfnt_version == bmc_tag("OTTO") ? "otf" : "ttf");
    return bmc_dump_files_save(files, *path, bmc_writer_content(&files->scratch));
}

/* A PNG cannot hold a colour that is brighter than its alpha allows. */
static bool is_premultiplied(const bmc_image *image)
{
    size_t size = image->depth == 32 ? (size_t)image->width * image->height * 4 : 0;
    for (size_t i = 0; i < size; i++)
        if (image->pixels[i] > image->pixels[i | 3])
            return false;
    return true;
}

static bmc_status encode(bmc_dump_files *files, const bmc_image *image, const bmc_payload **payload)
{
    bmc_pixels pixels;
    if (!is_premultiplied(image))
        bmc_warn(&files->run->log, image->place, "bgra-not-premultiplied",
                 "some colours exceed their alpha, which a PNG cannot hold, so they are capped; "
                 "dump to TTX to keep the bytes");
    BMC_TRY(bmc_pixels_place(&pixels, image->width, image->height, &files->canvas));
    bmc_pixels_from_raw(image->pixels, image->depth, &pixels);
    BMC_TRY(bmc_png_encode(&files->encoder, &pixels, BMC_PNG_FAST, &files->scratch));
    return bmc_store_put(files->run->store, bmc_writer_content(&files->scratch), payload);
}

static const char *extension_of(bmc_image_kind kind)
{
    return kind == BMC_IMAGE_JPEG   ? "jpg"
           : kind == BMC_IMAGE_TIFF ? "tiff"
           : kind == BMC_IMAGE_PDF  ? "pdf"
                                    : "png";
}

bmc_status bmc_dump_files_note(bmc_dump_files *files, bmc_dumped_image dumped)
{
    return BMC_APPEND(&files->run->arena, &files->written, dumped);
}

/* Sets *index to that of the file with this content, which is written as `path` if it is new. */
static bmc_status save_once(bmc_dump_files *files, const bmc_image *image, const char *path,
                            uint32_t *index)
{
    bmc_run *run = files->run;
    const bmc_payload *payload = image->payload;
    if (!payload)
        BMC_TRY(encode(files, image, &payload));
    uintptr_t address = (uintptr_t)payload;
    const void *key = bmc_arena_copy(&run->arena, &address, sizeof address);
    *index = (uint32_t)files->written.count;
    BMC_TRY(key && path
                ? bmc_map_intern(&run->arena, &files->by_content, key, sizeof address, index)
                : BMC_ERR_MEMORY);
    if (*index < files->written.count)
        return BMC_OK;
    bmc_bytes content;
    BMC_TRY(bmc_store_get(run->store, payload, &files->scratch, &content));
    BMC_TRY(bmc_dump_files_save(files, path, content));
    return bmc_dump_files_note(files, (bmc_dumped_image){.path = path});
}

bmc_status bmc_dump_files_image(bmc_dump_files *files, bmc_image *const *image,
                                const char *subfolder, uint32_t glyph, const char *label,
                                const char *suffix, bmc_dumped_image *dumped)
{
    bmc_arena *arena = &files->run->arena;
    uint32_t index = bmc_map_find(&files->by_image, image, sizeof(void *));
    if (index == BMC_NONE) {
        /* The ID keeps "A" and "a" apart on a case-blind disk, and "con" from being a device. */
        const char *name = bmc_arena_format(arena, "%s/%s/%05u-%s%s.%s", files->folder, subfolder,
                                            glyph, make_safe(label, strlen(label)).text, suffix,
                                            extension_of((*image)->kind));
        BMC_TRY(save_once(files, *image, name, &index));
        BMC_TRY(bmc_map_intern(arena, &files->by_image, image, sizeof(void *), &index));
    }
    *dumped = files->written.items[index];
    return BMC_OK;
}
