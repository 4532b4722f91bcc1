sternmul_test_program(selection sternmul::analysis)
add_test(NAME selection COMMAND test_selection)
