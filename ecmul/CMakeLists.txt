# Each file in include/sternmul/ecmul/curves defines one curve. The rest follows from that list.
file(GLOB curve_files CONFIGURE_DEPENDS include/sternmul/ecmul/curves/*.hpp)
if(NOT STERNMUL_CURVES STREQUAL "all")
  list(TRANSFORM curve_files REPLACE "^.*/(.*)\\.hpp$" "\\1" OUTPUT_VARIABLE known_curves)
  list(JOIN known_curves ", " known)
  set(curve_files "")
  foreach(stem IN LISTS STERNMUL_CURVES)
    if(NOT stem IN_LIST known_curves)
      message(FATAL_ERROR "STERNMUL_CURVES: '${stem}' is none of ${known}")
    endif()
    list(APPEND curve_files ${CMAKE_CURRENT_SOURCE_DIR}/include/sternmul/ecmul/curves/${stem}.hpp)
  endforeach()
  list(REMOVE_DUPLICATES curve_files)
  if(NOT curve_files)
    message(FATAL_ERROR "STERNMUL_CURVES is empty: give all, or some of ${known}")
  endif()
endif()

foreach(curve_file ${curve_files})
  cmake_path(GET curve_file STEM stem)
  sternmul_curve_type(curve ${curve_file})
  string(APPEND curve_includes "#include <sternmul/ecmul/curves/${stem}.hpp>\n")
  file(STRINGS ${curve_file} is_pairing_group REGEX "^struct .* PairingG[12]<")
  if(is_pairing_group)
    string(APPEND pairing_visits "  visit(${curve}{});\n")
  else()
    string(APPEND curve_visits "  visit(${curve}{});\n")
  endif()
endforeach()
configure_file(curves.hpp.in include/sternmul/ecmul/curves.hpp @ONLY)

file(GLOB runtime_sources CONFIGURE_DEPENDS runtime/*.cpp any_curve/*.cpp)
sternmul_library(ecmul STATIC ${runtime_sources})
# It names every curve, so it needs an object of its own. It only converts and forwards.
set_source_files_properties(any_curve/registry.cpp PROPERTIES
  SKIP_UNITY_BUILD_INCLUSION ON
  COMPILE_OPTIONS "$<$<CONFIG:Release>:-O1>")
# In every build type: an unoptimised wipe has a frame of its own, whose padding it would miss.
set_source_files_properties(runtime/secrets.cpp PROPERTIES
  SKIP_UNITY_BUILD_INCLUSION ON
  COMPILE_OPTIONS -O2)
target_include_directories(sternmul_ecmul
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_BINARY_DIR}/include>
  PRIVATE .)
target_link_libraries(sternmul_ecmul PUBLIC sternmul::recoding)

foreach(isa ${sternmul_isas})
  sternmul_kernels(sternmul_kernels_${isa} OBJECT ${isa} ${curve_files})
  target_sources(sternmul_ecmul PRIVATE $<TARGET_OBJECTS:sternmul_kernels_${isa}>)
endforeach()

sternmul_kernels(sternmul_plain_lanes STATIC plain_lanes ${curve_files})
set_target_properties(sternmul_plain_lanes PROPERTIES EXCLUDE_FROM_ALL ON)
target_link_libraries(sternmul_plain_lanes PUBLIC sternmul::ecmul)
