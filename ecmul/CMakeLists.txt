# Each file in include/sternmul/ecmul/curves defines one curve. The rest follows from that list.
file(GLOB curve_files CONFIGURE_DEPENDS include/sternmul/ecmul/curves/*.hpp)
foreach(curve_file ${curve_files})
  cmake_path(GET curve_file STEM stem)
  file(STRINGS ${curve_file} declaration REGEX "^struct ")
  string(REGEX MATCH "^struct ([A-Za-z0-9_]+)" declaration "${declaration}")
  string(APPEND curve_includes "#include <sternmul/ecmul/curves/${stem}.hpp>\n")
  string(APPEND curve_visits "  visit(${CMAKE_MATCH_1}{});\n")
endforeach()
configure_file(curves.hpp.in include/sternmul/ecmul/curves.hpp @ONLY)

find_package(Threads REQUIRED)
file(GLOB runtime_sources CONFIGURE_DEPENDS runtime/*.cpp)
sternmul_library(ecmul STATIC ${runtime_sources})
target_include_directories(sternmul_ecmul PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_BINARY_DIR}/include>)
target_link_libraries(sternmul_ecmul PUBLIC sternmul::recoding PRIVATE Threads::Threads)
