pkg_check_modules(CMOCKA QUIET IMPORTED_TARGET cmocka)

# Tests are built by the target "tests", not by default.
add_custom_target(tests)

function(add_test_program name)
  add_executable(${name} EXCLUDE_FROM_ALL ${ARGN})
  target_link_libraries(${name} PRIVATE bmc_objects)
  add_dependencies(tests ${name})
endfunction()

if(CMOCKA_FOUND)
  file(GLOB unit_tests CONFIGURE_DEPENDS unit/test_*.c)
  foreach(source ${unit_tests})
    get_filename_component(name ${source} NAME_WE)
    add_test_program(${name} ${source})
    target_link_libraries(${name} PRIVATE PkgConfig::CMOCKA)
    add_test(NAME ${name} COMMAND ${name})
  endforeach()
endif()

# Without libFuzzer, each fuzz target is a test that replays its seeds and past findings.
file(GLOB fuzz_targets CONFIGURE_DEPENDS fuzz/fuzz_*.c)
foreach(source ${fuzz_targets})
  get_filename_component(name ${source} NAME_WE)
  string(REPLACE fuzz_ "" seeds ${name})
  add_test_program(${name} ${source} fuzz/harness.c)
  if(BMC_FUZZ)
    target_link_options(${name} PRIVATE -fsanitize=fuzzer)
  else()
    target_sources(${name} PRIVATE fuzz/replay.c)
    add_test(NAME ${name} COMMAND ${name} ${CMAKE_CURRENT_SOURCE_DIR}/fuzz/seeds/${seeds})
  endif()
endforeach()

# Judges that the integration tests compile themselves; listed here so that the linter knows them.
if(FREETYPE_FOUND)
  file(GLOB judges CONFIGURE_DEPENDS integration/kit/*.c)
  add_library(judges OBJECT EXCLUDE_FROM_ALL ${judges})
  target_link_libraries(judges PRIVATE PkgConfig::FREETYPE)
endif()

add_test_program(generate_schema ../scripts/generate_schema.c)
add_test_program(from_memory ../examples/library/from_memory.c)

if(NOT APPLE)
  add_test_program(sweep faults/sweep.c)
  foreach(function malloc calloc realloc posix_memalign write rename)
    target_link_options(sweep PRIVATE LINKER:--wrap=${function})
  endforeach()
endif()
