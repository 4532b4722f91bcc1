find_package(Python3 REQUIRED COMPONENTS Interpreter)
find_package(Threads REQUIRED)

set(modules $<TARGET_FILE_DIR:sternmul_provider>)
set(configuration ${PROJECT_SOURCE_DIR}/adapters/provider/openssl.cnf)

sternmul_test_program(provider sternmul_test_evp sternmul_test_vectors sternmul_test_ed25519_cases
                      Threads::Threads)
add_dependencies(test_provider sternmul_provider)
target_compile_definitions(test_provider PRIVATE OPENSSL_SUPPRESS_DEPRECATED
  STERNMUL_PROVIDER_DIR="${modules}" STERNMUL_PROVIDER_CONFIGURATION="${configuration}")
add_test(NAME provider COMMAND test_provider ~[vectors]~[threads])
add_test(NAME provider/portable COMMAND test_provider [portable])
set_tests_properties(provider/portable PROPERTIES ENVIRONMENT STERNMUL_BACKEND=portable)
foreach(label vectors threads)
  add_test(NAME provider/${label} COMMAND test_provider [${label}])
  set_tests_properties(provider/${label} PROPERTIES LABELS ${label})
endforeach()

foreach(suite Commands Tls Nginx)
  string(TOLOWER provider/${suite} name)
  add_test(NAME ${name} COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/interop.py ${suite})
  set_tests_properties(${name} PROPERTIES
    LABELS interop
    TIMEOUT 300
    ENVIRONMENT "OPENSSL_MODULES=${modules};STERNMUL_CONFIGURATION=${configuration}")
endforeach()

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
