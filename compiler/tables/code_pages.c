/* https://learn.microsoft.com/typography/opentype/spec/os2 */
#include "tables/cmap/cmap.h"
#include "tables/writers.h"

enum { JAPANESE = 17, SIMPLIFIED_CHINESE, WANSUNG, TRADITIONAL_CHINESE, JOHAB };
enum { WANSUNG_SYLLABLES = 2350, ALL_SYLLABLES = 11172 };

/* The national sets share many ideographs, and most hold kana. So a page needs as many ideographs
 * as its set's first level has, and some everyday ones that the other sets lack. */
static const struct {
    unsigned page;
    size_t ideographs;
    uint32_t telling[4];
} ideographic_pages[] = {{JAPANESE, 2965, {0x3042, 0x50CD, 0x8FBC, 0x99C5}},
                         {SIMPLIFIED_CHINESE, 3755, {0x4EEC, 0x6C49, 0x8BF4, 0x8FD9}},
                         {TRADITIONAL_CHINESE, 5401, {0x4F60, 0x5011, 0x55CE, 0x8AAA}}};

static bool has(const bmc_character_map *map, uint32_t code_point)
{
    return bmc_character_map_find(map, code_point) != BMC_NONE;
}

static size_t count_between(const bmc_character_map *map, uint32_t first, uint32_t last)
{
    size_t count = 0;
    for (size_t i = 0; i < map->characters.count; i++)
        count += map->characters.items[i].code_point >= first &&
                 map->characters.items[i].code_point <= last;
    return count;
}

static uint32_t east_asian_pages(const bmc_character_map *map)
{
    size_t ideographs = count_between(map, 0x4E00, 0x9FFF);
    size_t syllables = count_between(map, 0xAC00, 0xD7A3);
    uint32_t pages = (uint32_t)(syllables >= WANSUNG_SYLLABLES) << WANSUNG |
                     (uint32_t)(syllables == ALL_SYLLABLES) << JOHAB;
    for (size_t i = 0; i < BMC_COUNT(ideographic_pages); i++) {
        bool covers = ideographs >= ideographic_pages[i].ideographs;
        for (size_t j = 0; j < BMC_COUNT(ideographic_pages[i].telling); j++)
            covers &= has(map, ideographic_pages[i].telling[j]);
        pages |= (uint32_t)covers << ideographic_pages[i].page;
    }
    return pages;
}

uint32_t bmc_os2_code_pages(const bmc_character_map *map)
{
    /* One telling letter for each alphabet's page. Windows wants some page, so Latin 1 is on. */
    static const uint32_t letters[] = {0x00DE, 0x013D, 0x0411, 0x0386,
                                       0x0130, 0x05D0, 0x0631, 0x0157};
    uint32_t pages = 1;
    for (size_t page = 0; page < BMC_COUNT(letters); page++)
        pages |= (uint32_t)has(map, letters[page]) << page;
    return pages | east_asian_pages(map);
}
