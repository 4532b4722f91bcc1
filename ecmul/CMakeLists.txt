# Each file in include/sternmul/ecmul/curves defines one curve. The rest follows from that list.
file(GLOB curve_files CONFIGURE_DEPENDS include/sternmul/ecmul/curves/*.hpp)
foreach(curve_file ${curve_files})
  cmake_path(GET curve_file STEM stem)
  sternmul_curve_type(curve ${curve_file})
  string(APPEND curve_includes "#include <sternmul/ecmul/curves/${stem}.hpp>\n")
  string(APPEND curve_visits "  visit(${curve}{});\n")
  string(APPEND curve_dispatches "template const Kernels<${curve}>& kernels_of(Backend);\n")
endforeach()
configure_file(curves.hpp.in include/sternmul/ecmul/curves.hpp @ONLY)
configure_file(kernels/dispatch.cpp.in dispatch.cpp @ONLY)

find_package(Threads REQUIRED)
file(GLOB runtime_sources CONFIGURE_DEPENDS runtime/*.cpp)
sternmul_library(ecmul STATIC ${runtime_sources} ${CMAKE_CURRENT_BINARY_DIR}/dispatch.cpp)
target_include_directories(sternmul_ecmul
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_BINARY_DIR}/include>
  PRIVATE .)
target_link_libraries(sternmul_ecmul PUBLIC sternmul::recoding PRIVATE Threads::Threads)

foreach(isa ${sternmul_isas})
  sternmul_kernels(sternmul_kernels_${isa} OBJECT ${isa} ${curve_files})
  target_sources(sternmul_ecmul PRIVATE $<TARGET_OBJECTS:sternmul_kernels_${isa}>)
endforeach()

sternmul_kernels(sternmul_plain_lanes STATIC plain_lanes ${curve_files})
set_target_properties(sternmul_plain_lanes PROPERTIES EXCLUDE_FROM_ALL ON)
target_link_libraries(sternmul_plain_lanes PUBLIC sternmul::ecmul)
