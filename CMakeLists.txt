cmake_minimum_required(VERSION 3.18)
project(bitmapc VERSION 1.1.0 LANGUAGES C
        DESCRIPTION "Compiles pictures into sbix, CBDT and EBDT bitmap fonts")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

option(BMC_TESTS "Build the unit tests when cmocka is found" ON)
option(BMC_WERROR "Treat compiler warnings as errors" OFF)
option(BMC_FUZZ "Build the fuzz targets for libFuzzer (needs clang)" OFF)
option(BMC_BUNDLE "Prefer the libraries that scripts/wheel and scripts/tarball bundle" OFF)
set(BMC_SANITIZE "" CACHE STRING "Sanitizers, such as address,undefined or thread")

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

add_compile_definitions(_XOPEN_SOURCE=700 _DARWIN_C_SOURCE _FILE_OFFSET_BITS=64)
# Contraction would let floating-point results differ from one CPU to another.
add_compile_options(-Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes
                    -Wvla -ffp-contract=off $<$<BOOL:${BMC_WERROR}>:-Werror>)
if(BMC_SANITIZE)
  set(CMAKE_C_FLAGS_RELEASE "-O1 -g1")
  add_compile_definitions(BMC_ARENA_EXACT)
  add_compile_options(-fsanitize=${BMC_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${BMC_SANITIZE})
  # The tests start the command thousands of times, and linked like this it starts sooner.
  if(CMAKE_C_COMPILER_ID STREQUAL GNU)
    add_link_options(-static-libasan -static-libubsan -no-pie)
  endif()
endif()
if(BMC_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

include(cmake/dependencies.cmake)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS compiler/*.c)
file(GLOB cli_sources CONFIGURE_DEPENDS compiler/cli/*.c)
list(REMOVE_ITEM library_sources ${cli_sources})

add_library(bmc_objects OBJECT ${library_sources})
target_include_directories(bmc_objects PUBLIC compiler compiler/include)
target_compile_definitions(bmc_objects PRIVATE BMC_VERSION="${PROJECT_VERSION}")
target_link_libraries(bmc_objects PUBLIC bmc_dependencies)

if(BMC_BUNDLE)
  set_property(SOURCE compiler/platform/optional_library.c PROPERTY COMPILE_DEFINITIONS BMC_BUNDLE)
endif()

include(cmake/embed.cmake)
file(GLOB page_assets compiler/report/page/*.html compiler/report/page/*.css
     compiler/report/page/*.js)
embed_text(${CMAKE_CURRENT_BINARY_DIR}/generated/page_assets.h ${page_assets})
target_include_directories(bmc_objects PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)

# The static library is one prelinked object, which lets it hide its internal symbols too. The
# compiler makes it, to finish any link-time optimization, and without section groups, since the
# last link would discard those that it has elsewhere (i386's thunks) from under their hidden names.
set(prelinked ${CMAKE_CURRENT_BINARY_DIR}/bitmapc.o)
string(TOUPPER "${CMAKE_BUILD_TYPE}" build_type)
separate_arguments(prelink_flags NATIVE_COMMAND "${CMAKE_C_FLAGS} ${CMAKE_C_FLAGS_${build_type}}")
if(CMAKE_INTERPROCEDURAL_OPTIMIZATION)
  list(APPEND prelink_flags ${CMAKE_C_COMPILE_OPTIONS_IPO})
endif()
if(APPLE)
  list(TRANSFORM CMAKE_OSX_ARCHITECTURES PREPEND "-arch;" OUTPUT_VARIABLE architectures)
  list(APPEND prelink_flags ${architectures})
else()
  list(APPEND prelink_flags -Wl,--force-group-allocation)
  if(CMAKE_C_COMPILER_ID STREQUAL GNU)
    list(APPEND prelink_flags -flinker-output=nolto-rel)
  endif()
  set(hide_internals COMMAND ${CMAKE_OBJCOPY} --localize-hidden ${prelinked})
endif()
add_custom_command(OUTPUT ${prelinked}
                   COMMAND ${CMAKE_C_COMPILER} ${prelink_flags} -r -nostdlib -o ${prelinked}
                           $<TARGET_OBJECTS:bmc_objects>
                   ${hide_internals}
                   DEPENDS bmc_objects $<TARGET_OBJECTS:bmc_objects> COMMAND_EXPAND_LISTS)
add_library(bmc_static STATIC ${prelinked})
set_target_properties(bmc_static PROPERTIES OUTPUT_NAME bitmapc EXPORT_NAME static LINKER_LANGUAGE C)
target_link_libraries(bmc_static INTERFACE ${bmc_link_libraries})

add_executable(bitmapc ${cli_sources})
target_include_directories(bitmapc PRIVATE compiler/include)
target_link_libraries(bitmapc PRIVATE bmc_static)

if(NOT BMC_SANITIZE)
  add_library(bmc_shared SHARED $<TARGET_OBJECTS:bmc_objects>)
  set_target_properties(bmc_shared PROPERTIES OUTPUT_NAME bitmapc EXPORT_NAME bitmapc
                        VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
  target_link_libraries(bmc_shared PRIVATE ${bmc_link_libraries})
  include(cmake/install.cmake)
endif()

if(BMC_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
