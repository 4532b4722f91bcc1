# Under the sanitizers, only the code that computes repays the time to optimise it.
add_compile_options($<$<CONFIG:Sanitize>:-O1>)

find_package(Threads REQUIRED)
file(GLOB recoder_sources CONFIGURE_DEPENDS recoders/*.cpp support/*.cpp)
sternmul_library(recoding STATIC ${recoder_sources})
# Objects of their own, which most programs do not link.
set_source_files_properties(support/thread_storage.cpp support/usable_memory.cpp PROPERTIES
  SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(sternmul_recoding PRIVATE Threads::Threads)

if(NOT "analysis" IN_LIST sternmul_components)
  return()
endif()

find_package(PkgConfig REQUIRED)
pkg_check_modules(GMP REQUIRED IMPORTED_TARGET GLOBAL gmpxx)

file(GLOB analysis_sources CONFIGURE_DEPENDS
     analysis/*.cpp chains/*.cpp charts/*.cpp cheapest/*.cpp selection/*.cpp spelling/*.cpp)
sternmul_library(analysis STATIC ${analysis_sources})
target_link_libraries(sternmul_analysis PUBLIC sternmul::recoding PkgConfig::GMP)
target_compile_options(sternmul_analysis PRIVATE -fopenmp-simd)
if(STERNMUL_FUZZ)
  # The fuzzers steer by the parsers' coverage. Shared libraries cannot track the stack's depth.
  file(GLOB parser_sources CONFIGURE_DEPENDS spelling/*.cpp)
  set_source_files_properties(${parser_sources} PROPERTIES
    COMPILE_OPTIONS "-fsanitize=fuzzer-no-link;-fno-sanitize-coverage=stack-depth")
endif()
