/* Runs a fuzz target, without a fuzzer, on every file of a folder. */
#include <stdio.h>

#include "harness.h"
#include "support/file.h"
#include "support/path.h"

static bool replay(const char *path)
{
    bmc_writer content = {0};
    bool readable = path && bmc_file_read(path, UINT32_MAX, &content);
    if (readable) {
        fprintf(stderr, "%s\n", path);
        LLVMFuzzerTestOneInput(content.data, content.size);
    }
    bmc_writer_release(&content);
    return readable;
}

int main(int argc, char **argv)
{
    bmc_arena arena = {0};
    bmc_strings names = {0};
    bool passed = argc == 2 && bmc_file_list(&arena, argv[1], &names) && names.count > 0;
    for (size_t i = 0; passed && i < names.count; i++)
        passed = replay(bmc_path_join(&arena, argv[1], names.items[i]));
    if (!passed)
        fprintf(stderr, "give one folder of readable inputs\n");
    bmc_arena_release(&arena);
    return !passed;
}
