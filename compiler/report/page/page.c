#include "report/page/page.h"

#include <string.h>

#include "page_assets.h"
#include "report/presentation.h"
#include "support/output.h"
#include "support/text.h"

void bmc_page_string(bmc_page *page, const char *text)
{
    bmc_writer *printable = &page->scratch;
    printable->size = 0;
    bmc_write_printable(printable, text ? text : "");
    bmc_writer_fail(&page->data, printable->status);
    /* An escaped "<" cannot end the script element that holds the data. */
    bmc_write_json_string(&page->data, bmc_writer_content(printable), "<");
}

void bmc_page_strikes(bmc_page *page, const bmc_shown_font *font)
{
    bmc_write_text(&page->data, "\"strikes\":[");
    for (size_t i = 0; i < font->strike_count; i++) {
        const bmc_shown_strike *strike = &font->strikes[i];
        bmc_write_format(
            &page->data,
            "%s{\"name\":\"%s\",\"ppem\":%u,\"ascender\":%d,\"descender\":%d,\"mask\":%d}",
            i ? "," : "", bmc_shown_strike_name(strike).text, strike->source->ppem,
            strike->ascender, strike->descender, strike->is_mask);
    }
    bmc_write_text(&page->data, "]");
}

/* "KIND,BASE64", where the kind is png, jpeg or a mask's depth; nothing if it cannot be shown. */
static bmc_status write_picture(bmc_page *page, const bmc_shown_strike *strike,
                                const bmc_view *view)
{
    const bmc_image *image = view->art->image;
    bool is_plain = image && !image->faulty && !view->mirrored;
    bmc_bytes content;
    if (is_plain && image->kind == BMC_IMAGE_RAW && image->depth < 32) {
        content =
            (bmc_bytes){image->pixels, bmc_row_bytes(image->width, image->depth) * image->height};
        bmc_write_format(&page->pictures, "%u,", image->depth);
    } else if (is_plain && (image->kind == BMC_IMAGE_PNG || image->kind == BMC_IMAGE_JPEG)) {
        BMC_TRY(bmc_store_get(page->run->store, image->payload, &page->scratch, &content));
        bmc_write_text(&page->pictures, image->kind == BMC_IMAGE_PNG ? "png," : "jpeg,");
    } else {
        bmc_pixels pixels;
        bmc_status status = bmc_paint(&page->painter, page->run->store, strike, view, &pixels);
        if (status != BMC_OK)
            return status == BMC_ERR_INPUT ? BMC_OK : status;
        BMC_TRY(bmc_png_encode(&page->encoder, &pixels, BMC_PNG_FAST, &page->scratch));
        content = bmc_writer_content(&page->scratch);
        bmc_write_text(&page->pictures, "png,");
    }
    bmc_write_base64(&page->pictures, content);
    return BMC_OK;
}

static bmc_status find_picture(bmc_page *page, const bmc_shown_strike *strike, const bmc_view *view,
                               uint32_t *index)
{
    const bmc_image *image = view->art->image;
    const void *art = !image           ? (const void *)view->art
                      : image->payload ? (const void *)image->payload
                                       : image;
    const uintptr_t identity[2] = {(uintptr_t)art, view->mirrored};
    const void *key = bmc_arena_copy(&page->run->arena, identity, sizeof identity);
    uint32_t next = *index = (uint32_t)page->picture_by_art.count;
    BMC_TRY(
        key ? bmc_map_intern(&page->run->arena, &page->picture_by_art, key, sizeof identity, index)
            : BMC_ERR_MEMORY);
    if (*index < next)
        return BMC_OK;
    bmc_write_text(&page->pictures, next ? ",\n\"" : "\"");
    BMC_TRY(write_picture(page, strike, view));
    bmc_write_text(&page->pictures, "\"");
    return bmc_run_poll(page->run);
}

void bmc_page_view(bmc_page *page, const bmc_shown_strike *strike, const bmc_view *view)
{
    if (!view || page->data.status != BMC_OK) {
        bmc_write_text(&page->data, "null");
        return;
    }
    uint32_t picture = 0;
    bmc_writer_fail(&page->data, find_picture(page, strike, view, &picture));
    bmc_write_format(&page->data, "[%d,%d,%d,%d,%d,%u]", view->left, view->top, view->width,
                     view->height, view->advance, picture);
}

static bmc_bytes text(const char *string)
{
    return (bmc_bytes){(const uint8_t *)string, strlen(string)};
}

static bmc_status write_page(const bmc_page *page, bmc_page_kind kind, bmc_output *output)
{
    const bmc_bytes pieces[] = {text(page_html),
                                text("<style>\n"),
                                text(page_css),
                                text("</style>\n<script id=\"data\" type=\"application/json\">{"),
                                bmc_writer_content(&page->data),
                                text(",\n\"pictures\":["),
                                bmc_writer_content(&page->pictures),
                                text("]}</script>\n<script>\n"),
                                text(page_js),
                                text(kind == BMC_PAGE_DIFF ? diff_js : preview_js),
                                text("</script>\n")};
    for (size_t i = 0; i < BMC_COUNT(pieces); i++)
        BMC_TRY(bmc_output_write(output, pieces[i]));
    return BMC_OK;
}

bmc_status bmc_page_save(bmc_page *page, bmc_page_kind kind, const char *path)
{
    bmc_writer_fail(&page->data, page->pictures.status);
    bmc_status status = page->data.status;
    if (status == BMC_OK) {
        bmc_output output;
        status = bmc_output_open(&output, page->run, path);
        status =
            bmc_output_close(&output, status == BMC_OK ? write_page(page, kind, &output) : status);
    }
    bmc_writer_release(&page->data);
    bmc_writer_release(&page->pictures);
    bmc_writer_release(&page->scratch);
    bmc_painter_release(&page->painter);
    bmc_png_encoder_release(&page->encoder);
    return status;
}
