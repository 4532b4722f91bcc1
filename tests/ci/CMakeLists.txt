find_package(Python3 REQUIRED COMPONENTS Interpreter)
add_test(NAME ci/run COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/run_test.py)
