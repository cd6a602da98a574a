/* The store within its budget, beyond it, and on several threads. */
#include <pthread.h>
#include <stdlib.h>

#include "image_samples.h"
#include "support/store.h"

enum { PIECES = 600, LONGEST = 400 << 10, THREADS = 3 };

static uint8_t random_bytes[LONGEST + PIECES];

/* Distinct, of a few kilobytes, and now and then longer than a slab shares or a batch holds. */
static bmc_bytes piece(size_t number)
{
    return (bmc_bytes){random_bytes + number, number % 97 == 96 ? LONGEST : number * 7919 % 20000};
}

typedef struct filler {
    bmc_store *store;
    const bmc_payload *payloads[PIECES];
} filler;

static void *fill(void *argument)
{
    filler *f = argument;
    for (size_t i = 0; i < PIECES; i++)
        if (bmc_store_put(f->store, piece(i), &f->payloads[i]) != BMC_OK)
            f->payloads[i] = NULL;
    return NULL;
}

static void assert_holds(bmc_store *store, const bmc_payload *payload, bmc_bytes expected)
{
    bmc_writer scratch = {0};
    bmc_bytes content;
    assert_non_null(payload);
    assert_int_equal(bmc_store_get(store, payload, &scratch, &content), BMC_OK);
    assert_int_equal(content.size, expected.size);
    assert_memory_equal(content.data, expected.data, expected.size);
    bmc_writer_release(&scratch);
}

static void equal_bytes_are_kept_once_whatever_the_budget(void **state)
{
    (void)state;
    static const size_t budgets[] = {0, 3 << 20, BMC_STORE_BUDGET};
    for (size_t b = 0; b < BMC_COUNT(budgets); b++) {
        bmc_store *store = bmc_store_create(budgets[b]);
        static filler fillers[THREADS];
        pthread_t threads[THREADS];
        for (size_t t = 0; t < THREADS; t++) {
            fillers[t].store = store;
            assert_int_equal(pthread_create(&threads[t], NULL, fill, &fillers[t]), 0);
        }
        for (size_t t = 0; t < THREADS; t++)
            pthread_join(threads[t], NULL);
        for (size_t i = 0; i < PIECES; i++) {
            assert_holds(store, fillers[0].payloads[i], piece(i));
            for (size_t t = 1; t < THREADS; t++)
                assert_ptr_equal(fillers[t].payloads[i], fillers[0].payloads[i]);
        }
        bmc_store_destroy(store);
    }
}

static void borrowed_bytes_are_not_copied_and_still_shared(void **state)
{
    (void)state;
    bmc_store *store = bmc_store_create(0);
    const bmc_payload *borrowed, *again;
    bmc_writer scratch = {0};
    bmc_bytes content;
    assert_int_equal(bmc_store_borrow(store, piece(5), &borrowed), BMC_OK);
    assert_int_equal(bmc_store_put(store, piece(5), &again), BMC_OK);
    assert_ptr_equal(again, borrowed);
    assert_int_equal(bmc_store_get(store, borrowed, &scratch, &content), BMC_OK);
    assert_ptr_equal(content.data, piece(5).data);
    bmc_store_destroy(store);
}

int main(void)
{
    uint32_t seed = 1;
    for (size_t i = 0; i < sizeof random_bytes; i++)
        random_bytes[i] = (uint8_t)(next_random(&seed) >> 8);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(equal_bytes_are_kept_once_whatever_the_budget),
        cmocka_unit_test(borrowed_bytes_are_not_copied_and_still_shared)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
