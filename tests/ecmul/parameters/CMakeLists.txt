sternmul_test_program(parameters sternmul::ecmul)
sternmul_use_isa(test_parameters portable)
target_compile_definitions(test_parameters PRIVATE STERNMUL_COMPACT)
add_test(NAME ecmul/parameters COMMAND test_parameters)
