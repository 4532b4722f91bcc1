find_package(OpenSSL 3.0 REQUIRED)
pkg_check_modules(SODIUM REQUIRED IMPORTED_TARGET libsodium)

# Defines sternmul_test_<name>, a library that suites share.
function(sternmul_test_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LINK")
  add_library(sternmul_test_${name} STATIC EXCLUDE_FROM_ALL ${arg_SOURCES})
  sternmul_target(sternmul_test_${name})
  target_compile_options(sternmul_test_${name} PRIVATE ${STERNMUL_TEST_LEVEL})
  target_include_directories(sternmul_test_${name} PUBLIC .. ${PROJECT_SOURCE_DIR}/ecmul)
  target_link_libraries(sternmul_test_${name} PUBLIC ${arg_LINK})
endfunction()

sternmul_test_library(bytes SOURCES bytes.cpp LINK OpenSSL::Crypto)
sternmul_test_library(vectors SOURCES vectors/secp256k1_vectors.cpp vectors/vector_file.cpp vectors/vectors.cpp
                      LINK sternmul_test_bytes PkgConfig::GMP)
sternmul_test_library(ed25519_cases SOURCES vectors/ed25519_cases.cpp
                      LINK sternmul_test_bytes PkgConfig::SODIUM)
sternmul_test_library(x25519_cases SOURCES vectors/x25519_cases.cpp LINK sternmul_test_bytes PkgConfig::GMP)
sternmul_test_library(taint SOURCES probes/taint.cpp LINK sternmul::ecmul)
sternmul_test_library(subject SOURCES calls/job.cpp calls/samples.cpp calls/subject.cpp calls/untyped_call.cpp
                      LINK sternmul_test_bytes sternmul::ecmul PkgConfig::GMP PkgConfig::SODIUM)
sternmul_test_library(oracle
  SOURCES oracles/oracle.cpp oracles/oracle_libsecp256k1.cpp oracles/oracle_libsodium.cpp oracles/oracle_openssl.cpp
          oracles/openssl_arithmetic.cpp oracles/pairing_curves.cpp oracles/pairing_oracle.cpp oracles/textbook_arithmetic.cpp
  LINK sternmul_test_subject PkgConfig::SECP256K1 PkgConfig::SODIUM)
sternmul_test_library(secp256k1_twins SOURCES oracles/secp256k1_twins.cpp
                      LINK sternmul_test_bytes sternmul::secp256k1)
sternmul_test_library(residue SOURCES probes/residue.cpp LINK sternmul::ecmul)
target_link_options(sternmul_test_residue INTERFACE "LINKER:-z,lazy")
sternmul_test_library(secret_routes SOURCES calls/secret_routes.cpp LINK sternmul_test_subject)
