if(STERNMUL_TESTS)
  add_subdirectory(arm)
endif()
add_subdirectory(choosing)
# Times under an emulator would mean nothing.
if(CMAKE_CROSSCOMPILING_EMULATOR)
  return()
endif()

find_package(benchmark REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(OpenSSL 3.0 REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(SODIUM REQUIRED IMPORTED_TARGET libsodium)

add_library(sternmul_bench_harness OBJECT
  harness/contest.cpp harness/main.cpp harness/memory.cpp curves/peers.cpp curves/workload.cpp
  evp/signers.cpp)
sternmul_target(sternmul_bench_harness)
target_include_directories(sternmul_bench_harness PUBLIC .)
target_compile_definitions(sternmul_bench_harness PRIVATE
  STERNMUL_PROVIDER_DIR="$<TARGET_FILE_DIR:sternmul_provider>")
target_link_libraries(sternmul_bench_harness
  PUBLIC benchmark::benchmark sternmul_openssl_internal PkgConfig::SECP256K1 PkgConfig::SODIUM
  PRIVATE fmt::fmt nlohmann_json::nlohmann_json)
foreach(library IN LISTS sternmul_libraries)
  target_link_libraries(sternmul_bench_harness PUBLIC sternmul::${library})
endforeach()

# The command writes the chain that root_chain.cpp times. u is the seed of BLS12-381.
set(u "(-0xd201000000010000)")
set(p "((${u}-1)^2*(${u}^4-${u}^2+1)/3+${u})")
add_custom_command(OUTPUT emitted_root.inc
  COMMAND sternmul_cli chain "(${p}-3)/4" --no-subtraction --cost 0.8:1 --threads 1
          --emit c --runs --exponent --type Fp381 -o emitted_root.inc
  DEPENDS sternmul_cli VERBATIM)
configure_file(emitted_root.cpp.in emitted_root.cpp COPYONLY)
add_library(sternmul_bench_emitted STATIC ${CMAKE_CURRENT_BINARY_DIR}/emitted_root.cpp emitted_root.inc)
sternmul_target(sternmul_bench_emitted)
target_include_directories(sternmul_bench_emitted PRIVATE . INTERFACE ${PROJECT_SOURCE_DIR}/ecmul)
# Lint builds nothing, so it would miss the included file.
set_target_properties(sternmul_bench_emitted PROPERTIES EXPORT_COMPILE_COMMANDS OFF)

function(sternmul_bench_program name)
  add_executable(${name} ${ARGN})
  sternmul_target(${name})
  target_link_libraries(${name} PRIVATE sternmul_bench_harness sternmul_bench_emitted sternmul_nonce
                                        OpenSSL::SSL)
  add_dependencies(${name} sternmul_provider)
endfunction()

# sternmul_bench holds every row. bench_<file>, built on request, holds those of one file.
file(GLOB row_files CONFIGURE_DEPENDS *.cpp)
sternmul_bench_program(sternmul_bench ${row_files})
foreach(row_file ${row_files})
  cmake_path(GET row_file STEM stem)
  sternmul_bench_program(bench_${stem} EXCLUDE_FROM_ALL ${row_file})
  set_target_properties(bench_${stem} PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
endforeach()
