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

# Defines BMC_HAVE_<NAME> when found. An ON_DEMAND library is not linked: platform/optional_library.h
# opens BMC_<NAME>_FILE when first needed. HEADER and LIBRARY find one that has no pkg-config file.
function(optional_library name purpose)
  cmake_parse_arguments(ARG ON_DEMAND "HEADER;LIBRARY" MODULES ${ARGN})
  pkg_check_modules(${name} QUIET IMPORTED_TARGET ${ARG_MODULES})
  if(NOT ${name}_FOUND AND ARG_HEADER)
    find_path(${name}_HEADER_FOLDER ${ARG_HEADER})
    find_library(${name}_LIBRARY ${ARG_LIBRARY})
    if(${name}_HEADER_FOLDER AND ${name}_LIBRARY)
      set(${name}_FOUND ON)
      set(${name}_INCLUDE_DIRS ${${name}_HEADER_FOLDER})
      set(${name}_LINK_LIBRARIES ${${name}_LIBRARY})
    endif()
  endif()
  option(BMC_WITH_${name} "${purpose}" ON)
  if(NOT BMC_WITH_${name} OR NOT ${name}_FOUND)
    message(STATUS "Left out: ${purpose} (${ARG_MODULES})")
    return()
  endif()
  # The name that goes with these headers, such as libjpeg.so.62 or libjpeg.8.dylib.
  list(GET ${name}_LINK_LIBRARIES 0 library)
  get_filename_component(folder ${library} DIRECTORY)
  get_filename_component(file ${library} REALPATH)
  get_filename_component(file ${file} NAME)
  string(REGEX REPLACE "(\\.[0-9]+)[.0-9]*(\\.dylib|)$" "\\1\\2" file ${file})
  target_compile_definitions(bmc_dependencies INTERFACE BMC_HAVE_${name}
                             BMC_${name}_FILE="${file}" BMC_${name}_FOLDER="${folder}")
  target_include_directories(bmc_dependencies SYSTEM INTERFACE ${${name}_INCLUDE_DIRS})
  if(NOT ARG_ON_DEMAND)
    set(bmc_link_libraries ${bmc_link_libraries} ${${name}_LINK_LIBRARIES} PARENT_SCOPE)
  endif()
endfunction()

optional_library(RSVG "SVG art" ON_DEMAND MODULES librsvg-2.0>=2.52)
optional_library(WEBP "WebP art" ON_DEMAND MODULES libwebpdemux)
optional_library(JPEG "JPEG art" ON_DEMAND MODULES libjpeg)
optional_library(GIF "GIF art" ON_DEMAND MODULES libgif HEADER gif_lib.h LIBRARY gif)
optional_library(LCMS "colour profiles" ON_DEMAND MODULES lcms2)
optional_library(BROTLI "WOFF2" MODULES libbrotlienc libbrotlidec)
optional_library(FREETYPE "PNG previews" ON_DEMAND MODULES freetype2)
optional_library(HARFBUZZ "shaping by existing fonts" ON_DEMAND MODULES harfbuzz)
optional_library(HARFBUZZ_SUBSET "subsets that keep layout and outlines" ON_DEMAND
                 MODULES harfbuzz-subset>=6.0)

target_link_libraries(bmc_dependencies INTERFACE ${bmc_link_libraries})
