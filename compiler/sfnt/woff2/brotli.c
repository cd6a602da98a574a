#include "sfnt/woff2/brotli.h"

#ifdef BMC_HAVE_BROTLI

#include <brotli/decode.h>
#include <brotli/encode.h>
#include <setjmp.h>
#include <stdlib.h>

enum { STEP = 1 << 20, SMALLEST_WINDOW_BITS = 16, LARGEST_STREAM_OFFSET = 1 << 30 };

/* The encoder calls exit() when an allocation fails. So its allocator jumps out instead, and keeps
 * a list of its blocks to free them. */
typedef struct block {
    _Alignas(max_align_t) struct block *previous;
    struct block *next;
} block;

typedef struct encoder_memory {
    block ring;
    jmp_buf escape;
} encoder_memory;

static void *encoder_allocate(void *user, size_t size)
{
    encoder_memory *memory = user;
    block *added = malloc(sizeof(block) + size);
    if (!added)
        longjmp(memory->escape, 1);
    *added = (block){&memory->ring, memory->ring.next};
    added->next->previous = memory->ring.next = added;
    return added + 1;
}

static void encoder_free(void *user, void *address)
{
    (void)user;
    if (!address)
        return;
    block *freed = (block *)address - 1;
    freed->previous->next = freed->next;
    freed->next->previous = freed->previous;
    free(freed);
}

/* Each part has an encoder of its own, which is told where in the stream it takes over. */
typedef struct part_job {
    bmc_bytes whole;
    size_t offset;
    bmc_brotli_part part;
    bool is_last;
    size_t progress_steps;
} part_job;

static void report_progress(const bmc_run *run, const part_job *job, const uint8_t *reached)
{
    uint64_t done = (uint64_t)(reached - job->whole.data) * job->progress_steps;
    if (run->on_progress && done)
        run->on_progress(run->progress_user, (size_t)(done / job->whole.size), job->progress_steps);
}

static bmc_status feed(bmc_run *run, BrotliEncoderState *encoder, const part_job *job,
                       bmc_writer *w)
{
    const uint8_t *next = job->whole.data + job->offset;
    size_t left = job->part.size;
    do {
        size_t offered = BMC_MIN(left, STEP);
        left -= offered;
        BrotliEncoderOperation ending =
            job->is_last ? BROTLI_OPERATION_FINISH : BROTLI_OPERATION_FLUSH;
        for (bool more = true; more;) {
            size_t size = 0;
            if (!BrotliEncoderCompressStream(encoder, left ? BROTLI_OPERATION_PROCESS : ending,
                                             &offered, &next, &size, NULL, NULL))
                return BMC_ERR_INTERNAL;
            more = offered || BrotliEncoderHasMoreOutput(encoder);
            const uint8_t *output = BrotliEncoderTakeOutput(encoder, &size);
            bmc_write_bytes(w, output, size);
        }
        report_progress(run, job, next);
        BMC_TRY(bmc_run_poll(run));
    } while (left);
    return w->status;
}

static bmc_status encode_part(bmc_run *run, encoder_memory *memory, const part_job *job,
                              bmc_writer *w)
{
    if (setjmp(memory->escape))
        return BMC_ERR_MEMORY;
    uint32_t window_bits = SMALLEST_WINDOW_BITS;
    while (window_bits < BROTLI_MAX_WINDOW_BITS && (size_t)1 << window_bits < job->whole.size)
        window_bits++;
    BrotliEncoderState *encoder =
        BrotliEncoderCreateInstance(encoder_allocate, encoder_free, memory);
    BrotliEncoderSetParameter(encoder, BROTLI_PARAM_QUALITY, job->part.effort);
    BrotliEncoderSetParameter(encoder, BROTLI_PARAM_LGWIN, window_bits);
    BrotliEncoderSetParameter(encoder, BROTLI_PARAM_SIZE_HINT, (uint32_t)job->part.size);
    BrotliEncoderSetParameter(encoder, BROTLI_PARAM_STREAM_OFFSET,
                              (uint32_t)BMC_MIN(job->offset, LARGEST_STREAM_OFFSET));
    bmc_status status = feed(run, encoder, job, w);
    BrotliEncoderDestroyInstance(encoder);
    return status;
}

bmc_status bmc_brotli_compress(bmc_run *run, bmc_bytes content, const bmc_brotli_part *parts,
                               size_t part_count, size_t progress_steps, bmc_writer *w)
{
    encoder_memory memory;
    memory.ring = (block){&memory.ring, &memory.ring};
    part_job job = {.whole = content, .progress_steps = progress_steps};
    bmc_status status = BMC_OK;
    for (size_t i = 0; i < part_count && status == BMC_OK; i++) {
        job.part = parts[i];
        job.is_last = i + 1 == part_count;
        status = encode_part(run, &memory, &job, w);
        job.offset += parts[i].size;
    }
    for (block *left = memory.ring.next, *next; left != &memory.ring; left = next) {
        next = left->next;
        free(left);
    }
    return status;
}

static bool lacked_memory(const BrotliDecoderState *decoder)
{
    BrotliDecoderErrorCode code = BrotliDecoderGetErrorCode(decoder);
    return code <= BROTLI_DECODER_ERROR_ALLOC_CONTEXT_MODES &&
           code >= BROTLI_DECODER_ERROR_ALLOC_BLOCK_TYPE_TREES;
}

bmc_status bmc_brotli_decompress(bmc_run *run, const char *path, bmc_bytes stream, size_t size,
                                 bmc_writer *content, bool *whole)
{
    (void)path;
    BrotliDecoderState *decoder = BrotliDecoderCreateInstance(NULL, NULL, NULL);
    if (!decoder)
        return BMC_ERR_MEMORY;
    BrotliDecoderResult result = BROTLI_DECODER_RESULT_NEEDS_MORE_OUTPUT;
    /* Memory follows what the stream yields, not what the file claims. */
    while (result == BROTLI_DECODER_RESULT_NEEDS_MORE_OUTPUT && content->size <= size &&
           content->status == BMC_OK) {
        size_t piece = 0;
        result =
            BrotliDecoderDecompressStream(decoder, &stream.size, &stream.data, &piece, NULL, NULL);
        const uint8_t *output = BrotliDecoderTakeOutput(decoder, &piece);
        bmc_write_bytes(content, output, piece);
        bmc_writer_fail(content, bmc_run_poll(run));
    }
    *whole = result == BROTLI_DECODER_RESULT_SUCCESS && content->size == size;
    if (lacked_memory(decoder))
        bmc_writer_fail(content, BMC_ERR_MEMORY);
    BrotliDecoderDestroyInstance(decoder);
    return content->status;
}

#else

static bmc_status report_absence(bmc_run *run, const char *path)
{
    return bmc_error(&run->log, BMC_IN_FILE(path), "woff2-unavailable",
                     "this bitmapc was built without Brotli, which WOFF2 needs; install "
                     "libbrotli-dev and build it again");
}

bmc_status bmc_brotli_compress(bmc_run *run, bmc_bytes content, const bmc_brotli_part *parts,
                               size_t part_count, size_t progress_steps, bmc_writer *w)
{
    (void)content;
    (void)parts;
    (void)part_count;
    (void)progress_steps;
    (void)w;
    return report_absence(run, NULL);
}

bmc_status bmc_brotli_decompress(bmc_run *run, const char *path, bmc_bytes stream, size_t size,
                                 bmc_writer *content, bool *whole)
{
    (void)stream;
    (void)size;
    (void)content;
    *whole = false;
    return report_absence(run, path);
}

#endif
