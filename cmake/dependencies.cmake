# Gathers the libraries into the target bmc_dependencies. Each optional one defines BMC_HAVE_<NAME>.
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(Iconv REQUIRED)

add_library(bmc_dependencies INTERFACE)
target_link_libraries(bmc_dependencies INTERFACE Threads::Threads Iconv::Iconv m ${CMAKE_DL_LIBS})

pkg_check_modules(REQUIRED_LIBRARIES REQUIRED IMPORTED_TARGET
                  jansson libxml-2.0 libpng zlib libdeflate libxxhash)
target_link_libraries(bmc_dependencies INTERFACE PkgConfig::REQUIRED_LIBRARIES)

# With HEADERS_ONLY the library is opened when first needed, so that other builds do not pay for
# loading it.
function(optional_library name purpose)
  cmake_parse_arguments(ARG HEADERS_ONLY "" MODULES ${ARGN})
  pkg_check_modules(${name} QUIET IMPORTED_TARGET ${ARG_MODULES})
  option(BMC_WITH_${name} "${purpose}" ON)
  if(NOT BMC_WITH_${name} OR NOT ${name}_FOUND)
    message(STATUS "Left out: ${purpose} (${ARG_MODULES})")
    return()
  endif()
  target_compile_definitions(bmc_dependencies INTERFACE BMC_HAVE_${name})
  if(ARG_HEADERS_ONLY)
    target_include_directories(bmc_dependencies SYSTEM INTERFACE ${${name}_INCLUDE_DIRS})
  else()
    target_link_libraries(bmc_dependencies INTERFACE PkgConfig::${name})
  endif()
endfunction()

optional_library(RSVG "SVG art" HEADERS_ONLY MODULES librsvg-2.0>=2.52)
optional_library(BROTLI "WOFF2" MODULES libbrotlienc libbrotlidec)
optional_library(FREETYPE "PCF input and PNG previews" MODULES freetype2)
optional_library(HARFBUZZ "shaped text in previews" MODULES harfbuzz)
