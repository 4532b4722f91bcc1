add_executable(test_taint main.cpp)
sternmul_target(test_taint)
target_compile_options(test_taint PRIVATE ${STERNMUL_TEST_LEVEL})
target_link_libraries(test_taint PRIVATE sternmul_test_subject sternmul_test_taint)

function(sternmul_taint_test name backend)
  add_test(NAME ecmul/taint/${name} COMMAND test_taint ${ARGN})
  set_tests_properties(ecmul/taint/${name} PROPERTIES
    LABELS taint SKIP_RETURN_CODE 77 ENVIRONMENT STERNMUL_BACKEND=${backend})
endfunction()

sternmul_taint_test(portable portable)
sternmul_taint_test(adx adx)

option(STERNMUL_TAINT_PLAIN_LANES "Taint the IFMA code on plain lanes too, which takes longest" ON)
mark_as_advanced(STERNMUL_TAINT_PLAIN_LANES)
if(STERNMUL_TAINT_PLAIN_LANES)
  target_compile_definitions(test_taint PRIVATE STERNMUL_TAINT_PLAIN_LANES)
  target_link_libraries(test_taint PRIVATE sternmul_plain_lanes)
  sternmul_taint_test(plain_lanes portable --plain-lanes)
  # The longest test starts first.
  set_tests_properties(ecmul/taint/plain_lanes PROPERTIES COST 50)
endif()
