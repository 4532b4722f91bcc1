find_package(Python3 REQUIRED COMPONENTS Interpreter)
find_package(OpenSSL 3.0 REQUIRED COMPONENTS Crypto)
find_package(Threads REQUIRED)

set(modules $<TARGET_FILE_DIR:sternmul_provider>)
set(configuration ${PROJECT_SOURCE_DIR}/adapters/provider/openssl.cnf)

function(sternmul_provider_test name program)
  add_test(NAME provider${name} COMMAND ${program} ${ARGN})
endfunction()

sternmul_test_program(provider sternmul_test_evp sternmul_test_vectors sternmul_test_ed25519_cases
                      sternmul_test_x25519_cases Threads::Threads ${CMAKE_DL_LIBS})
add_dependencies(test_provider sternmul_provider)
target_compile_definitions(test_provider PRIVATE OPENSSL_SUPPRESS_DEPRECATED
  STERNMUL_PROVIDER_DIR="${modules}" STERNMUL_PROVIDER_CONFIGURATION="${configuration}")
sternmul_provider_test("" test_provider ~[vectors]~[threads]~[since-3.4]~[since-3.6])
foreach(version 3.4 3.6)
  sternmul_provider_test(/since-${version} test_provider [since-${version}])
  set_tests_properties(provider/since-${version} PROPERTIES SKIP_RETURN_CODE 77)
endforeach()
foreach(label vectors threads)
  sternmul_provider_test(/${label} test_provider [${label}])
  set_tests_properties(provider/${label} PROPERTIES LABELS ${label})
endforeach()
foreach(backend portable adx)
  sternmul_provider_test(/${backend} test_provider [portable],[25519])
  sternmul_provider_test(/vectors/${backend} test_provider [vectors])
  set_tests_properties(provider/${backend} provider/vectors/${backend} PROPERTIES
    ENVIRONMENT STERNMUL_BACKEND=${backend})
  set_tests_properties(provider/vectors/${backend} PROPERTIES LABELS vectors)
endforeach()

# Each scenario needs a process of its own, and some need libcrypto linked in.
function(sternmul_provider_scenarios name libcrypto)
  add_executable(test_provider_${name} process/main.cpp)
  sternmul_target(test_provider_${name})
  target_compile_options(test_provider_${name} PRIVATE ${STERNMUL_TEST_LEVEL})
  target_compile_definitions(test_provider_${name} PRIVATE OPENSSL_SUPPRESS_DEPRECATED)
  target_link_libraries(test_provider_${name} PRIVATE ${libcrypto} Threads::Threads ${CMAKE_DL_LIBS})
  add_dependencies(test_provider_${name} sternmul_provider)
  foreach(scenario ${ARGN})
    sternmul_provider_test(/${name}/${scenario} test_provider_${name} ${scenario})
    set_tests_properties(provider/${name}/${scenario} PROPERTIES
      LABELS interop
      SKIP_RETURN_CODE 77
      ENVIRONMENT "OPENSSL_MODULES=${modules};OPENSSL_CONF=${configuration};MALLOC_PERTURB_=165")
  endforeach()
endfunction()
sternmul_provider_scenarios(process OpenSSL::Crypto secure-heap fork-in-first-use fork-in-twin
                            fork-in-listing report-after-forks default-engine
                            key-outlives-context key-outlives-cleanup)
find_library(STERNMUL_STATIC_LIBCRYPTO libcrypto.a)
if(STERNMUL_STATIC_LIBCRYPTO)
  # Some systems' archive needs libraries that are not installed with it.
  include(CheckCXXSymbolExists)
  set(CMAKE_REQUIRED_LIBRARIES ${STERNMUL_STATIC_LIBCRYPTO} Threads::Threads ${CMAKE_DL_LIBS})
  check_cxx_symbol_exists(OSSL_PROVIDER_load openssl/provider.h STERNMUL_STATIC_LIBCRYPTO_LINKS)
  unset(CMAKE_REQUIRED_LIBRARIES)
endif()
if(STERNMUL_STATIC_LIBCRYPTO_LINKS)
  sternmul_provider_scenarios(static ${STERNMUL_STATIC_LIBCRYPTO} key-outlives-context
                              key-outlives-cleanup load-after-unload changed-key)
endif()

foreach(suite interop.Commands interop.Tls interop.Nginx servers.Stunnel servers.Apache servers.Sshd)
  string(REGEX REPLACE ".*[.]" provider/ name ${suite})
  string(TOLOWER ${name} name)
  add_test(NAME ${name} COMMAND Python3::Interpreter -B -m unittest ${suite}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES
    LABELS interop
    TIMEOUT 300
    ENVIRONMENT "OPENSSL_MODULES=${modules};STERNMUL_CONFIGURATION=${configuration}")
endforeach()
# These programs are linked with the machine's OpenSSL, whichever the build chose.
set_property(TEST provider/nginx provider/stunnel provider/apache provider/sshd
             APPEND PROPERTY LABELS servers)

# The provider's own objects are linked in, so that the test can choose their back end.
add_executable(test_provider_taint taint/main.cpp $<TARGET_OBJECTS:sternmul_provider>)
sternmul_target(test_provider_taint)
target_compile_definitions(test_provider_taint PRIVATE OPENSSL_SUPPRESS_DEPRECATED)
target_link_libraries(test_provider_taint PRIVATE sternmul_named_curves sternmul_test_evp
                                                  sternmul_test_taint)
foreach(backend portable adx)
  add_test(NAME provider/taint/${backend} COMMAND test_provider_taint)
  set_tests_properties(provider/taint/${backend} PROPERTIES
    LABELS taint SKIP_RETURN_CODE 77 ENVIRONMENT STERNMUL_BACKEND=${backend})
endforeach()
