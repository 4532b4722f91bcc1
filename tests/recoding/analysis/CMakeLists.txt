sternmul_test_program(analysis sternmul::analysis)
target_compile_definitions(test_analysis PRIVATE
  STERNMUL_FIGURES="${PROJECT_SOURCE_DIR}/docs/figures")
add_test(NAME analysis COMMAND test_analysis "~[threads]")
add_test(NAME analysis/threads COMMAND test_analysis "[threads]")
set_tests_properties(analysis/threads PROPERTIES LABELS threads)
