# Both libraries hold their own copy of ecmul, which takes the portable back end under Valgrind.
# The adapters' code is the same on every back end, and tests/taint covers the others' arithmetic.
add_executable(test_adapters_taint main.cpp)
sternmul_target(test_adapters_taint)
target_link_libraries(test_adapters_taint PRIVATE sternmul::c sternmul::sodium sternmul_test_taint)
add_test(NAME c_and_sodium/taint COMMAND test_adapters_taint)
set_tests_properties(c_and_sodium/taint PROPERTIES
  LABELS taint ENVIRONMENT STERNMUL_BACKEND=portable)
