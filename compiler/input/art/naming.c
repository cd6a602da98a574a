#include "input/art/naming.h"

#include <string.h>

#include "input/art/name.h"
#include "model/text_index.h"
#include "support/file.h"
#include "support/path.h"
#include "support/text.h"

static bool has_other_use(const bmc_art_rules *rules, const char *path)
{
    if (rules->paths_in_use && bmc_map_find(rules->paths_in_use, path, strlen(path)) != BMC_NONE)
        return true;
    return rules->unknown_flag &&
           strcmp(bmc_path_name(rules->unknown_flag), bmc_path_name(path)) == 0;
}

static bmc_status refuse_name(bmc_log *log, const bmc_art_rules *rules, bmc_place place,
                              const char *path)
{
    bmc_sequence_buffer guess;
    if (rules->flags)
        return bmc_error(log, place, "file-name-unknown",
                         "the name is neither a region nor a sequence; name it like US.png or "
                         "GB-ENG.png, or exclude it");
    if (bmc_art_name_parse_flag(path, &guess) && bmc_path_name(path)[0] < 'a')
        return bmc_error(log, place, "file-name-unknown",
                         "the name gives no sequence; if it is a region's flag, give its folder "
                         "with --flags or the manifest's \"flags\"");
    bmc_name_verdict verdict = bmc_art_name_parse(path, &guess);
    if (verdict == BMC_NAME_DOUBTFUL)
        return bmc_error(log, place, "file-name-unknown",
                         "the name could mean %s, but looks like a word or a count; to mean that, "
                         "name it u%s%s, or else run bitmapc init on the folder",
                         bmc_sequence_name(bmc_sequence_of(&guess)).text,
                         bmc_sequence_hex(bmc_sequence_of(&guess), '_').text,
                         bmc_path_extension(path));
    if (verdict == BMC_NAME_BAD_VALUE)
        return bmc_error(log, place, "file-name-unknown",
                         "the name is not a sequence of Unicode characters; use up to 64 values "
                         "from 0 to 10FFFF, without surrogates");
    return bmc_error(log, place, "file-name-unknown",
                     "the name does not say what the image draws; name it like 1f600%s or "
                     "grinning-face%s, or run bitmapc init on the folder, which gives such files "
                     "private-use characters",
                     bmc_path_extension(path), bmc_path_extension(path));
}

static bmc_status keep(bmc_arena *arena, bmc_sequence sequence, bmc_sequence *kept)
{
    *kept = bmc_sequence_copy(arena, sequence);
    return kept->points ? BMC_OK : BMC_ERR_MEMORY;
}

/* For a name that is not hexadecimal. */
static bmc_status name_by_words(bmc_run *run, const char *path, const char *plain,
                                bmc_sequence *sequence)
{
    bmc_sequence_buffer stated;
    BMC_TRY(bmc_fluent_sequence(run, path, &stated));
    if (stated.length)
        return keep(&run->arena, bmc_sequence_of(&stated), sequence);
    *sequence = bmc_art_name_find_emoji(plain);
    return BMC_OK;
}

static void note_joiners(bmc_log *log, const char *path, bmc_sequence joined, size_t count)
{
    bmc_note(log, BMC_IN_FILE(path), "joiners-restored",
             "the name leaves out U+200D, so it is taken for %s, as Unicode spells it (%zu such "
             "names in all)",
             bmc_sequence_name(joined).text, count);
}

bmc_status bmc_art_name_file(bmc_run *run, const char *path, bmc_sequence *sequence)
{
    bmc_sequence_buffer named;
    bmc_name_marks marks;
    BMC_TRY(bmc_name_marks_read(&run->arena, path, &marks));
    if (bmc_art_name_parse(marks.plain, &named) != BMC_NAME_SEQUENCE)
        return name_by_words(run, path, marks.plain, sequence);
    *sequence = bmc_art_name_with_joiners(bmc_sequence_of(&named));
    if (sequence->length == 0)
        return keep(&run->arena, bmc_sequence_of(&named), sequence);
    note_joiners(&run->log, path, *sequence, 1);
    return BMC_OK;
}

/* Beside other art, a file in one of these formats is often a copy for the web or no art at all, so
 * it gives way, and the later in the list the sooner. Other formats have rank 0. */
static unsigned rank_of(const char *path)
{
    static const char *const lesser[] = {".webp", ".gif", ".apng", ".jfif", ".jpe"};
    return (unsigned)(1 + bmc_text_choose(bmc_path_extension(path), lesser, BMC_COUNT(lesser)));
}

static bmc_status add_file(bmc_run *run, const bmc_art_rules *rules, bmc_letter_names letters,
                           const char *path, bool is_optional, bmc_art_files *files)
{
    bmc_sequence_buffer named;
    bmc_sequence sequence;
    bmc_name_marks marks;
    BMC_TRY(bmc_name_marks_read(&run->arena, path, &marks));
    bool is_letter = bmc_letter_name_parse(letters, marks.plain, &named);
    bool is_stated = is_letter || (rules->flags && bmc_art_name_parse_flag(marks.plain, &named)) ||
                     bmc_art_name_parse(marks.plain, &named) == BMC_NAME_SEQUENCE;
    if ((!is_stated || is_letter || marks.plain != path) &&
        (has_other_use(rules, path) || bmc_file_is_folder(path)))
        return BMC_OK;
    BMC_TRY(is_stated ? keep(&run->arena, bmc_sequence_of(&named), &sequence)
                      : name_by_words(run, path, marks.plain, &sequence));
    if (sequence.length == 0 && is_optional) {
        bmc_note(&run->log, BMC_IN_FILE(path), "image-passed-over",
                 "the name does not say what the image draws, so it is left out; bitmapc init "
                 "gives such files private-use characters");
        return BMC_OK;
    }
    if (sequence.length == 0)
        return refuse_name(&run->log, rules, BMC_IN_FILE(path), marks.plain);
    bmc_art_file *file = BMC_PUSH(&run->arena, files);
    if (!file)
        return BMC_ERR_MEMORY;
    *file = (bmc_art_file){path, sequence, marks};
    return BMC_OK;
}

static bmc_status index_keys(bmc_arena *arena, const bmc_art_files *files, bmc_text_index *keys)
{
    for (size_t i = 0; i < files->count; i++)
        BMC_TRY(bmc_text_index_add(arena, keys, files->items[i].sequence, &(uint32_t){0}));
    return BMC_OK;
}

/* A set that has both spellings tells them apart on purpose. */
static bmc_status restore_joiners(bmc_run *run, bmc_art_files *files)
{
    bmc_text_index keys = {0};
    bool is_indexed = false;
    const bmc_art_file *first = NULL;
    size_t count = 0;
    for (size_t i = 0; i < files->count; i++) {
        bmc_art_file *file = &files->items[i];
        bmc_sequence joined = bmc_art_name_with_joiners(file->sequence);
        if (joined.length == 0)
            continue;
        if (!is_indexed)
            BMC_TRY(index_keys(&run->arena, files, &keys));
        is_indexed = true;
        if (bmc_text_index_find(&keys, joined) != BMC_NONE)
            continue;
        file->sequence = joined;
        first = count++ ? first : file;
    }
    if (first)
        note_joiners(&run->log, first->path, first->sequence, count);
    return BMC_OK;
}

/* Lower is better: by format, then the original before a copy, then the plain name, then the
 * largest. */
static int64_t demerit(const bmc_art_file *file)
{
    int64_t by_size = file->marks.plain == file->path ? 0 : INT32_MAX - file->marks.size;
    return ((int64_t)(2 * rank_of(file->path) + file->marks.is_copy) << 32) + by_size;
}

/* Leaves out each file whose sequence a better one draws. */
static bmc_status drop_copies(bmc_run *run, bmc_art_files *files)
{
    bmc_text_index drawn = {0};
    uint32_t *best =
        BMC_NEW(&run->arena, uint32_t, files->count); /* by the first of each sequence */
    for (uint32_t i = 0; best && i < files->count; i++) {
        uint32_t first = i;
        BMC_TRY(bmc_text_index_add(&run->arena, &drawn, files->items[i].sequence, &first));
        if (first == i || demerit(&files->items[i]) < demerit(&files->items[best[first]]))
            best[first] = i;
    }
    if (!best)
        return BMC_ERR_MEMORY;
    for (bmc_art_file *file = files->items; file < files->items + files->count; file++) {
        const bmc_art_file *winner =
            &files->items[best[bmc_text_index_find(&drawn, file->sequence)]];
        if (demerit(winner) == demerit(file))
            continue;
        /* A copy may be the newer art, or another frame or skin tone. */
        bmc_log_add(&run->log, file->marks.is_copy ? BMC_WARNING : BMC_NOTE,
                    BMC_IN_FILE(file->path), "image-passed-over",
                    "%s draws the same text, so this file is left out", winner->path);
        file->sequence.length = 0;
    }
    size_t kept = 0;
    for (size_t i = 0; i < files->count; i++) {
        if (files->items[i].sequence.length)
            files->items[kept++] = files->items[i];
    }
    files->count = kept;
    return BMC_OK;
}

bmc_status bmc_art_name_files(bmc_run *run, const bmc_art_rules *rules, const bmc_strings *paths,
                              bmc_art_files *files)
{
    *files = (bmc_art_files){0};
    unsigned best = UINT8_MAX, worst = 0;
    for (size_t i = 0; i < paths->count; i++) {
        unsigned rank = rank_of(paths->items[i]);
        best = BMC_MIN(best, rank);
        worst = BMC_MAX(worst, rank);
    }
    bmc_letter_names letters = BMC_NO_LETTERS;
    if (!rules->flags)
        BMC_TRY(bmc_letter_names_judge(&run->arena, paths, &letters));
    for (size_t i = 0; i < paths->count; i++) {
        bool is_optional = best < worst && rank_of(paths->items[i]) > best;
        BMC_GATHER(add_file(run, rules, letters, paths->items[i], is_optional, files));
    }
    BMC_TRY(restore_joiners(run, files));
    const bmc_art_file *marked = NULL;
    for (size_t i = files->count; i--;)
        marked = files->items[i].marks.plain == files->items[i].path ? marked : &files->items[i];
    if (marked)
        bmc_note(&run->log, BMC_IN_FILE(marked->path), "name-shortened",
                 "a size or the mark of a copy in a name is passed over, so this file draws %s",
                 bmc_sequence_name(marked->sequence).text);
    return files->count && (marked || best < worst) ? drop_copies(run, files) : BMC_OK;
}
