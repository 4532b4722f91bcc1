if(NOT TARGET sternmul_cli OR CMAKE_CROSSCOMPILING)
  return()
endif()
find_package(Python3 REQUIRED COMPONENTS Interpreter)

set(run Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/run.py $<TARGET_FILE:sternmul_cli>)
add_test(NAME emitted/c COMMAND ${run} c ${CMAKE_C_COMPILER})
add_test(NAME emitted/python COMMAND ${run} python)
# These run only under `ctest --build-config emitted`.
add_test(NAME emitted/rust CONFIGURATIONS emitted COMMAND ${run} rust rustc)
add_test(NAME emitted/go CONFIGURATIONS emitted COMMAND ${run} go go)
set_tests_properties(emitted/c emitted/python emitted/rust emitted/go PROPERTIES LABELS emitted)
