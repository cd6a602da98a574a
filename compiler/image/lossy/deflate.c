#include "image/lossy/deflate.h"

#include <libdeflate.h>
#include <string.h>

#include "image/lossy/huffman.h"

typedef struct block_codes {
    bmc_huffman main, distance;
} block_codes;

/* The code lengths of a dynamic block, themselves coded (RFC 1951, 3.2.7). */
typedef struct length_table {
    uint32_t main_count, distance_count, code_count; /* HLIT, HDIST and HCLEN, without offsets */
    bmc_symbol symbols[BMC_MAIN_SYMBOLS + BMC_DISTANCE_SYMBOLS];
    uint32_t symbol_count;
    bmc_huffman code;
    uint32_t bits;
} length_table;

static void put_bits(bmc_deflater *d, uint32_t value, uint32_t count)
{
    d->pending |= (uint64_t)value << d->pending_count;
    d->pending_count += count;
    if (d->pending_count < 32)
        return;
    uint8_t *bytes = bmc_writer_extend(d->out, 4);
    for (unsigned i = 0; bytes && i < 4; i++)
        bytes[i] = (uint8_t)(d->pending >> (8 * i));
    d->pending >>= 32;
    d->pending_count -= 32;
}

static void put_symbol(bmc_deflater *d, const bmc_huffman *code, bmc_symbol symbol)
{
    uint32_t length = code->length[symbol.code];
    put_bits(d, code->bits[symbol.code] | symbol.extra << length, length + symbol.extra_bits);
}

static uint32_t used_count(const uint8_t *lengths, uint32_t count, uint32_t least)
{
    while (count > least && lengths[count - 1] == 0)
        count--;
    return count;
}

static void list_lengths(length_table *table, const uint8_t *lengths, uint32_t count)
{
    table->symbol_count = 0;
    for (uint32_t at = 0, taken; at < count; at += taken) {
        uint32_t run = 1;
        while (at + run < count && lengths[at + run] == lengths[at] && run < 138)
            run++;
        bmc_symbol symbol = {lengths[at], 0, 0};
        taken = 1;
        if (lengths[at] == 0 && run >= 3) {
            taken = run;
            symbol = run >= 11 ? (bmc_symbol){BMC_REPEAT_ZERO_LONG, 7, run - 11}
                               : (bmc_symbol){BMC_REPEAT_ZERO, 3, run - 3};
        } else if (run >= 3 && at > 0 && lengths[at - 1] == lengths[at]) {
            taken = run == 7 || run == 8 ? 4 : BMC_MIN(run, 6); /* leaves enough for another */
            symbol = (bmc_symbol){BMC_REPEAT_LAST, 2, taken - 3};
        }
        table->symbols[table->symbol_count++] = symbol;
    }
}

static void plan_table(length_table *table, const block_codes *codes)
{
    uint8_t lengths[BMC_MAIN_SYMBOLS + BMC_DISTANCE_SYMBOLS];
    table->main_count = used_count(codes->main.length, BMC_MAIN_SYMBOLS, BMC_FIRST_LENGTH_SYMBOL);
    table->distance_count = used_count(codes->distance.length, BMC_DISTANCE_SYMBOLS, 1);
    memcpy(lengths, codes->main.length, table->main_count);
    memcpy(lengths + table->main_count, codes->distance.length, table->distance_count);
    list_lengths(table, lengths, table->main_count + table->distance_count);

    uint32_t counts[BMC_TABLE_SYMBOLS] = {0};
    for (uint32_t i = 0; i < table->symbol_count; i++)
        counts[table->symbols[i].code]++;
    bmc_huffman_build(&table->code, counts, BMC_TABLE_SYMBOLS, BMC_MAX_TABLE_CODE_LENGTH);
    for (uint32_t i = 0; i < BMC_TABLE_SYMBOLS; i++)
        lengths[i] = table->code.length[bmc_table_symbol_at(i)];
    table->code_count = used_count(lengths, BMC_TABLE_SYMBOLS, 4);

    table->bits = 5 + 5 + 4 + 3 * table->code_count;
    for (uint32_t i = 0; i < table->symbol_count; i++)
        table->bits += table->code.length[table->symbols[i].code] + table->symbols[i].extra_bits;
}

static void put_table(bmc_deflater *d, const length_table *table)
{
    put_bits(d, table->main_count - BMC_FIRST_LENGTH_SYMBOL, 5);
    put_bits(d, table->distance_count - 1, 5);
    put_bits(d, table->code_count - 4, 4);
    for (uint32_t i = 0; i < table->code_count; i++)
        put_bits(d, table->code.length[bmc_table_symbol_at(i)], 3);
    for (uint32_t i = 0; i < table->symbol_count; i++)
        put_symbol(d, &table->code, table->symbols[i]);
}

/* RFC 1951, 3.2.6. */
static void set_fixed_lengths(block_codes *codes)
{
    for (uint32_t symbol = 0; symbol < BMC_MAX_CODE_SYMBOLS; symbol++) {
        codes->main.length[symbol] = bmc_fixed_code_length(symbol);
        codes->distance.length[symbol] =
            symbol < BMC_DISTANCE_SYMBOLS ? BMC_FIXED_DISTANCE_LENGTH : 0;
    }
}

/* Leaves out the extra bits, which are the same under any code. */
static uint32_t coded_bits(const block_codes *codes, const bmc_symbol_counts *counts)
{
    uint32_t bits = 0;
    for (uint32_t symbol = 0; symbol < BMC_MAIN_SYMBOLS; symbol++)
        bits += counts->main[symbol] * codes->main.length[symbol];
    for (uint32_t symbol = 0; symbol < BMC_DISTANCE_SYMBOLS; symbol++)
        bits += counts->distance[symbol] * codes->distance.length[symbol];
    return bits;
}

/* Chooses the cheaper kind of block, and writes its header. */
static void begin_block(bmc_deflater *d, bmc_tokens tokens, bool last, block_codes *codes)
{
    bmc_symbol_counts counts;
    length_table table;
    block_codes fixed;
    bmc_symbols_count(tokens, &counts);
    bmc_huffman_build(&codes->main, counts.main, BMC_MAIN_SYMBOLS, BMC_MAX_CODE_LENGTH);
    bmc_huffman_build(&codes->distance, counts.distance, BMC_DISTANCE_SYMBOLS, BMC_MAX_CODE_LENGTH);
    plan_table(&table, codes);
    set_fixed_lengths(&fixed);

    put_bits(d, last, 1);
    if (table.bits + coded_bits(codes, &counts) < coded_bits(&fixed, &counts)) {
        put_bits(d, BMC_BLOCK_DYNAMIC, 2);
        put_table(d, &table);
        return;
    }
    put_bits(d, BMC_BLOCK_FIXED, 2);
    bmc_huffman_assign_bits(&fixed.main);
    bmc_huffman_assign_bits(&fixed.distance);
    *codes = fixed;
}

void bmc_deflater_begin(bmc_deflater *deflater, bmc_writer *out)
{
    *deflater = (bmc_deflater){.out = out, .checksum = 1};
    bmc_write_u16(out, 0x78DA); /* deflate, a 32 KiB window, best compression */
}

void bmc_deflater_add(bmc_deflater *deflater, bmc_tokens tokens, bmc_bytes data, bool last)
{
    block_codes codes;
    begin_block(deflater, tokens, last, &codes);
    for (size_t i = 0; i < tokens.count; i++) {
        bmc_token token = tokens.items[i];
        if (token.length == 1) {
            put_symbol(deflater, &codes.main, (bmc_symbol){.code = token.value});
            continue;
        }
        put_symbol(deflater, &codes.main, bmc_length_symbol(token.length));
        put_symbol(deflater, &codes.distance, bmc_distance_symbol(token.value));
    }
    put_symbol(deflater, &codes.main, (bmc_symbol){.code = BMC_END_OF_BLOCK});

    deflater->checksum = libdeflate_adler32(deflater->checksum, data.data, data.size);
    if (!last)
        return;
    for (uint32_t bit = 0; bit < deflater->pending_count; bit += 8)
        bmc_write_u8(deflater->out, (uint8_t)(deflater->pending >> bit));
    bmc_write_u32(deflater->out, deflater->checksum);
}
