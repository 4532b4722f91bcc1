find_package(OpenSSL 3.0 REQUIRED)

# Defines sternmul_test_<name>, a library that suites share.
function(sternmul_test_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LINK")
  add_library(sternmul_test_${name} STATIC ${arg_SOURCES})
  sternmul_target(sternmul_test_${name})
  target_compile_options(sternmul_test_${name} PRIVATE -O1)
  target_include_directories(sternmul_test_${name} PUBLIC ..)
  target_link_libraries(sternmul_test_${name} PUBLIC ${arg_LINK})
endfunction()

sternmul_test_library(vectors SOURCES bytes.cpp vector_file.cpp vectors.cpp
                      LINK OpenSSL::Crypto PkgConfig::GMP)
