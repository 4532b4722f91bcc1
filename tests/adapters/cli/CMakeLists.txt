if(NOT TARGET sternmul_cli)
  return()
endif()

sternmul_test_program(cli sternmul_cli_mul)
add_dependencies(test_cli sternmul_cli)
target_compile_definitions(test_cli PRIVATE STERNMUL_BIN="$<TARGET_FILE_DIR:sternmul_cli>")
add_test(NAME cli COMMAND test_cli)
