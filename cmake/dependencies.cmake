# Finds the libraries. The target bmc_dependencies has all that it takes to compile and link with
# them; bmc_link_libraries names them for those who link with bitmapc.
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(Iconv REQUIRED)

pkg_check_modules(REQUIRED_LIBRARIES REQUIRED jansson libxml-2.0 libpng zlib libdeflate libxxhash)
set(bmc_system_libraries ${CMAKE_THREAD_LIBS_INIT} ${Iconv_LIBRARIES} m ${CMAKE_DL_LIBS})
set(bmc_link_libraries ${REQUIRED_LIBRARIES_LINK_LIBRARIES} ${bmc_system_libraries})

add_library(bmc_dependencies INTERFACE)
target_include_directories(bmc_dependencies SYSTEM INTERFACE
                           ${REQUIRED_LIBRARIES_INCLUDE_DIRS} ${Iconv_INCLUDE_DIRS})

# Defines BMC_HAVE_<NAME> when found. With HEADERS_ONLY the library is opened when first needed, so
# that other builds do not pay for loading it.
function(optional_library name purpose)
  cmake_parse_arguments(ARG HEADERS_ONLY "" MODULES ${ARGN})
  pkg_check_modules(${name} QUIET IMPORTED_TARGET ${ARG_MODULES})
  option(BMC_WITH_${name} "${purpose}" ON)
  if(NOT BMC_WITH_${name} OR NOT ${name}_FOUND)
    message(STATUS "Left out: ${purpose} (${ARG_MODULES})")
    return()
  endif()
  target_compile_definitions(bmc_dependencies INTERFACE BMC_HAVE_${name})
  target_include_directories(bmc_dependencies SYSTEM INTERFACE ${${name}_INCLUDE_DIRS})
  if(NOT ARG_HEADERS_ONLY)
    set(bmc_link_libraries ${bmc_link_libraries} ${${name}_LINK_LIBRARIES} PARENT_SCOPE)
  endif()
endfunction()

optional_library(RSVG "SVG art" HEADERS_ONLY MODULES librsvg-2.0>=2.52)
optional_library(BROTLI "WOFF2" MODULES libbrotlienc libbrotlidec)
optional_library(FREETYPE "PNG previews" MODULES freetype2)
optional_library(HARFBUZZ "shaped text in previews" MODULES harfbuzz)

target_link_libraries(bmc_dependencies INTERFACE ${bmc_link_libraries})
