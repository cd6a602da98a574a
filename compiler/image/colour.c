#include "image/colour.h"

#include <stdlib.h>

#include "support/text.h"

const uint32_t bmc_srgb_chromaticities[8] = {31270, 32900, 64000, 33000, 30000, 60000, 15000, 6000};

/* Only for a space that cannot be tried: an sRGB profile says so, in ASCII or UTF-16. */
static bmc_colours judge_by_name(const bmc_colour_space *space)
{
    bool says_srgb = bmc_bytes_contain(space->profile, "sRGB", 4) ||
                     bmc_bytes_contain(space->profile, "s\0R\0G\0B", 7);
    return says_srgb ? BMC_COLOURS_SRGB : BMC_COLOURS_UNKNOWN;
}

#ifdef BMC_HAVE_LCMS

#include <lcms2.h>
#include <xxhash.h>

#include "platform/optional_library.h"

#define EACH_SYMBOL(X)                                                                             \
    X(cmsGetEncodedCMMversion)                                                                     \
    X(cmsOpenProfileFromMem)                                                                       \
    X(cmsCreateRGBProfile)                                                                         \
    X(cmsCreate_sRGBProfile)                                                                       \
    X(cmsGetColorSpace)                                                                            \
    X(cmsCloseProfile)                                                                             \
    X(cmsBuildGamma)                                                                               \
    X(cmsBuildParametricToneCurve)                                                                 \
    X(cmsFreeToneCurve)                                                                            \
    X(cmsCreateTransform)                                                                          \
    X(cmsDoTransform)                                                                              \
    X(cmsDeleteTransform)

BMC_OPTIONAL_LIBRARY(lcms, LCMS, EACH_SYMBOL)

typedef struct bmc_colour_transform transform;

static cmsHPROFILE profile_from_numbers(const bmc_colour_space *space)
{
    enum { IEC_61966_2_1 = 4 };
    static const double srgb_curve[] = {2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045};
    const uint32_t *xy = space->chromaticities[1] ? space->chromaticities : bmc_srgb_chromaticities;
    cmsCIExyY points[4];
    for (size_t i = 0; i < BMC_COUNT(points); i++)
        points[i] = (cmsCIExyY){xy[2 * i] / 1e5, xy[2 * i + 1] / 1e5, 1};
    cmsToneCurve *curve = space->gamma
                              ? lcms.cmsBuildGamma(NULL, 1e5 / space->gamma)
                              : lcms.cmsBuildParametricToneCurve(NULL, IEC_61966_2_1, srgb_curve);
    if (!curve)
        return NULL;
    cmsCIExyYTRIPLE primaries = {points[1], points[2], points[3]};
    cmsHPROFILE profile =
        lcms.cmsCreateRGBProfile(&points[0], &primaries, (cmsToneCurve *[]){curve, curve, curve});
    lcms.cmsFreeToneCurve(curve);
    return profile;
}

/* Little CMS refuses a profile of another model, and leaves the extra samples alone. */
static cmsUInt32Number input_format(const bmc_colour_space *space, cmsHPROFILE profile)
{
    if (space->model == BMC_MODEL_GREY && lcms.cmsGetColorSpace(profile) == cmsSigGrayData)
        return TYPE_GRAY_8 | EXTRA_SH(3);
    return space->model == BMC_MODEL_CMYK ? TYPE_CMYK_8 : TYPE_RGBA_8;
}

static cmsHTRANSFORM create_transform(const bmc_colour_space *space)
{
    bmc_bytes stated = space->profile;
    cmsHPROFILE from = stated.size
                           ? lcms.cmsOpenProfileFromMem(stated.data, (cmsUInt32Number)stated.size)
                           : profile_from_numbers(space);
    if (!from)
        return NULL;
    cmsHPROFILE to = lcms.cmsCreate_sRGBProfile();
    cmsHTRANSFORM handle = NULL;
    if (to) {
        handle = lcms.cmsCreateTransform(from, input_format(space, from), to, TYPE_RGBA_8,
                                         INTENT_PERCEPTUAL, 0);
        lcms.cmsCloseProfile(to);
    }
    lcms.cmsCloseProfile(from);
    return handle;
}

/* The sRGB profiles in use round their numbers in various ways, and so differ by a level or two. */
static bool changes_colours(cmsHTRANSFORM handle, bmc_colour_model model)
{
    enum { STEPS = 18, STEP = 15, TOLERANCE = 2 };
    for (unsigned i = 0; i < STEPS * STEPS * STEPS; i++) {
        uint8_t before[4] = {0}, after[4];
        for (unsigned channel = 0, rest = i; channel < 3; channel++, rest /= STEPS)
            before[channel] = (uint8_t)(rest % STEPS * STEP);
        if (model == BMC_MODEL_GREY)
            before[1] = before[2] = before[0];
        lcms.cmsDoTransform(handle, before, after, 1);
        for (size_t channel = 0; channel < 3; channel++) {
            if (abs(before[channel] - after[channel]) > TOLERANCE)
                return true;
        }
    }
    return false;
}

static void delete_handle(transform *t)
{
    if (t->handle)
        lcms.cmsDeleteTransform(t->handle);
    t->handle = NULL;
}

static const transform *find_transform(bmc_colour_manager *manager, const bmc_colour_space *space)
{
    uint64_t key = XXH3_64bits_withSeed(space->chromaticities, sizeof space->chromaticities,
                                        (uint64_t)space->gamma << 2 | space->model);
    key = XXH3_64bits_withSeed(space->profile.data, space->profile.size, key);
    for (size_t i = 0; i < BMC_MIN(manager->made, BMC_KEPT_TRANSFORMS); i++) {
        if (manager->transforms[i].key == key)
            return &manager->transforms[i];
    }
    transform *t = &manager->transforms[manager->made++ % BMC_KEPT_TRANSFORMS];
    delete_handle(t);
    *t = (transform){key, load_lcms() ? create_transform(space) : NULL, BMC_COLOURS_CONVERTED};
    if (!t->handle) {
        t->verdict = judge_by_name(space);
    } else if (!changes_colours(t->handle, space->model)) {
        t->verdict = BMC_COLOURS_SRGB;
        delete_handle(t);
    }
    return t;
}

void bmc_colour_manager_release(bmc_colour_manager *manager)
{
    for (size_t i = 0; i < BMC_KEPT_TRANSFORMS; i++)
        delete_handle(&manager->transforms[i]);
    manager->made = 0;
}

static bmc_colours judge_by_trial(bmc_colour_manager *manager, const bmc_colour_space *space)
{
    return find_transform(manager, space)->verdict;
}

bmc_status bmc_colours_convert(bmc_colour_manager *manager, const bmc_colour_space *space,
                               const bmc_pixels *pixels)
{
    cmsHTRANSFORM handle = find_transform(manager, space)->handle;
    if (!handle)
        return BMC_ERR_MEMORY;
    size_t count = bmc_pixel_count(pixels);
    lcms.cmsDoTransform(handle, pixels->rgba, pixels->rgba, (cmsUInt32Number)count);
    for (size_t i = 0; space->model == BMC_MODEL_CMYK && i < count; i++)
        pixels->rgba[4 * i + 3] = 255;
    return BMC_OK;
}

uint64_t bmc_colours_library_version(void)
{
    return (uint64_t)lcms.cmsGetEncodedCMMversion();
}

#else

static bmc_colours judge_by_trial(bmc_colour_manager *manager, const bmc_colour_space *space)
{
    (void)manager;
    return judge_by_name(space);
}

/* No space is ever judged fit to convert, so the rest have nothing to do. */

void bmc_colour_manager_release(bmc_colour_manager *manager)
{
    (void)manager;
}

bmc_status bmc_colours_convert(bmc_colour_manager *manager, const bmc_colour_space *space,
                               const bmc_pixels *pixels)
{
    (void)manager, (void)space, (void)pixels;
    return BMC_ERR_INTERNAL;
}

uint64_t bmc_colours_library_version(void)
{
    return 0;
}

#endif

bmc_colours bmc_colours_judge(bmc_colour_manager *manager, const bmc_colour_space *space)
{
    if (space->is_unreadable)
        return BMC_COLOURS_UNKNOWN;
    if (!space->profile.size && !space->gamma && !space->chromaticities[1])
        return BMC_COLOURS_SRGB;
    return judge_by_trial(manager, space);
}

void bmc_colours_mix_inks(const bmc_pixels *pixels)
{
    uint8_t *pixel = pixels->rgba;
    for (size_t left = bmc_pixel_count(pixels); left > 0; left--, pixel += 4) {
        for (size_t channel = 0; channel < 3; channel++)
            pixel[channel] = bmc_premultiply(255u - pixel[channel], 255u - pixel[3]);
        pixel[3] = 255;
    }
}
