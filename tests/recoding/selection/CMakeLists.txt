sternmul_test_program(selection sternmul::analysis)
add_test(NAME selection COMMAND test_selection "~[threads]")
add_test(NAME selection/threads COMMAND test_selection "[threads]")
set_tests_properties(selection/threads PROPERTIES LABELS threads)
