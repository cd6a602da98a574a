#include <inttypes.h>
#include <limits.h>
#include <stdio.h>

#include "command.h"

static const cli_flag flags[] = {
    {"output", "FILE", "the font to write; a name that ends in .woff2 gives WOFF2"},
    {"tables", "LIST", "some of CBDT, sbix, EBDT and bdat, with commas"},
    {"strikes", "LIST", "the ppem of each strike, with commas"},
    {"size", "PX", "the image height in the largest strike"},
    {"bit-depth", "1|2|4|8|32", "bits per pixel in CBDT and EBDT"},
    {"filter", "smooth|nearest", "how to scale; nearest is for pixel art"},
    {"family", "NAME", "the font's family name"},
    {"style", "NAME", "its style, such as Bold"},
    {"optimize", "none|lossless|lossy", "how to recompress images (default none)"},
    {"quality", "N", "0 to 100, for lossy (default 80)"},
    {"cache", "DIR", "keep processed images here for later builds"},
    {"dedupe", "dupe|merge|none", "share repeated images, merge their glyphs, or neither"},
    {"layout", "portable|smallest", "formats that every reader draws, or all that FreeType does"},
    {"replan", NULL, "choose formats afresh for a TTX file or font"},
    {"alias-file", "FILE", "an alias file, with lines like 1f1e7_1f1fb;1f1f3_1f1f4"},
    {"flags", "DIR", "flag images named by region, like US.png and GB-ENG.svg"},
    {"unknown-flag", "FILE", "the image for flags that have none"},
    {"charset", "NAME", "the encoding of BDF and PCF files, in place of their own"},
    {"base", "FILE", "a font to add the bitmaps to"},
    CLI_FONT_INDEX_FLAG,
    {"subset", "RANGES", "keep only these code points, like U+1F600-1F64F,U+2764"},
    {"subset-file", "FILE", "keep only these sequences, one to a line"},
    {"split-strikes", NULL, "write one file per strike: NAME-PPEM.EXT"},
    {"windows", NULL, "add the empty outlines that Windows needs to install a CBDT font"},
    {"draw-outlines", NULL, "ask sbix readers to draw outlines over the images"},
    {"max-size", "BYTES", "fail if the font is larger, like 900kB or 1.5MiB"},
    {"depfile", "FILE", "list the inputs there, for Make or Ninja"},
    {"explain", NULL, "print each choice, its bytes and what it saved"},
    {0}};

static const char *const examples[] = {
    "bitmapc build manifest.json -o font.ttf",
    "bitmapc build art --tables CBDT,sbix --optimize lossy -o emoji.ttf",
    "bitmapc build small.bdf large.bdf -o pixel.otb",
    "bitmapc build old.ttf --tables sbix --optimize lossy -o new.woff2",
    "bitmapc build art --base old.ttf -o more.ttf",
    NULL};

static void print_summary(const cli_call *call)
{
    const bmc_summary *summary = bmc_context_summary(call->context);
    if (summary->files > 1)
        fprintf(stderr, "%u files: ", summary->files);
    fprintf(stderr, "%u glyphs, %u strike%s, %" PRIu64 " bytes (%" PRIu64 " saved) in %.2f s\n",
            summary->glyphs, summary->strikes, summary->strikes == 1 ? "" : "s", summary->bytes,
            summary->bytes_saved, cli_console_elapsed(call->console));
}

static bmc_status run(cli_call *call)
{
    bmc_status status = BMC_OK;
    for (int i = 0; i < call->operand_count && status == BMC_OK; i++)
        status = bmc_add_path(call->context, call->operands[i]);
    if (status == BMC_OK)
        status = bmc_build(call->context, call->output);
    if (status == BMC_OK && !call->console->quiet && call->console->style != CLI_JSON)
        print_summary(call);
    return status;
}

const cli_command cli_build = {
    .name = "build",
    .operands = "INPUT... -o FONT",
    .summary = "compile a manifest, pictures, pixel fonts or a font",
    .description =
        "Compiles a font. INPUT is a JSON manifest, a TTX or XML file, an existing font, "
        "or any number of images, folders of images, and BDF, PCF and hex files. Options "
        "override the manifest. A build that fails leaves an earlier FONT untouched.",
    .least_operands = 1,
    .most_operands = INT_MAX,
    .needs_output = true,
    .flags = flags,
    .examples = examples,
    .run = run};
