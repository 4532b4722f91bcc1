function(sternmul_taint_program name)
  add_executable(${name} main.cpp)
  sternmul_target(${name})
  target_compile_options(${name} PRIVATE ${STERNMUL_TEST_LEVEL})
  target_link_libraries(${name} PRIVATE sternmul_test_secret_routes sternmul_test_taint ${ARGN})
endfunction()

# The cost makes these long tests start first, so that none runs alone at the end.
function(sternmul_taint_test name backend program)
  add_test(NAME ecmul/taint/${name} COMMAND ${program})
  set_tests_properties(ecmul/taint/${name} PROPERTIES
    LABELS taint COST 50 SKIP_RETURN_CODE 77 ENVIRONMENT STERNMUL_BACKEND=${backend})
endfunction()

sternmul_taint_program(test_taint)
sternmul_taint_test(portable portable test_taint)
sternmul_taint_test(adx adx test_taint)

if(STERNMUL_PLAIN_LANES)
  sternmul_taint_program(test_plain_lanes_taint sternmul_plain_lanes)
  target_compile_definitions(test_plain_lanes_taint PRIVATE STERNMUL_ON_PLAIN_LANES)
  sternmul_taint_test(plain_lanes portable test_plain_lanes_taint)
endif()
