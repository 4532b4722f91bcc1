sternmul_test_program(analysis sternmul::analysis)
add_test(NAME analysis COMMAND test_analysis)
