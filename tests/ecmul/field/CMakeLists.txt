sternmul_test_program(field sternmul::recoding PkgConfig::GMP)
target_include_directories(test_field PRIVATE ${PROJECT_SOURCE_DIR}/ecmul
                                              ${PROJECT_SOURCE_DIR}/ecmul/include)
target_compile_definitions(test_field PRIVATE STERNMUL_ISA=under_test STERNMUL_COMPACT)
target_compile_options(test_field PRIVATE -UNDEBUG) # Check limb bounds in every build type.
add_test(NAME ecmul/field/portable COMMAND test_field "~[adx]")
add_test(NAME ecmul/field/adx COMMAND test_field "[adx]")
set_tests_properties(ecmul/field/portable ecmul/field/adx PROPERTIES LABELS slow SKIP_RETURN_CODE 77)
