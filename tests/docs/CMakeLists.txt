# One test for each page of the manual. run_page.py says what is run.
find_package(Python3 REQUIRED COMPONENTS Interpreter)

set(flags "")
set(environment PATH=path_list_prepend:$<TARGET_FILE_DIR:sternmul_cli>
                OPENSSL_MODULES=set:$<TARGET_FILE_DIR:sternmul_provider>)
foreach(library c openssl sodium secp256k1 ecmul analysis recoding)
  set(target sternmul_${library})
  set(folders $<TARGET_PROPERTY:${target},INTERFACE_INCLUDE_DIRECTORIES>)
  list(APPEND flags "-I$<JOIN:${folders},$<SEMICOLON>-I>" $<TARGET_LINKER_FILE:${target}>)
  list(APPEND environment LD_LIBRARY_PATH=path_list_prepend:$<TARGET_FILE_DIR:${target}>)
endforeach()
list(APPEND flags -lgmpxx -lgmp -lssl -lcrypto -lsodium -lsecp256k1 -lstdc++ -lm -pthread)

file(GLOB pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/*.md ${PROJECT_SOURCE_DIR}/docs/*.md
                                  ${PROJECT_SOURCE_DIR}/docs/internals/*.md)
foreach(page ${pages} ${CMAKE_CURRENT_SOURCE_DIR}/wrong.md)
  cmake_path(GET page STEM name)
  add_test(NAME docs/${name}
           COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/run_page.py ${page}
                   ${CMAKE_C_COMPILER} ${CMAKE_CXX_COMPILER} ${flags}
           COMMAND_EXPAND_LISTS)
  set_tests_properties(docs/${name} PROPERTIES
    LABELS docs TIMEOUT 300 ENVIRONMENT_MODIFICATION "${environment}")
endforeach()
set_tests_properties(docs/wrong PROPERTIES
  PASS_REGULAR_EXPRESSION "md:3: .*md:8: .*md:12: .*md:18: .*md:22: .*md:31: ")

foreach(check figures links)
  add_test(NAME docs/${check} COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/${check}.py)
  set_tests_properties(docs/${check} PROPERTIES LABELS docs)
endforeach()

# What the releases promised. These run only under `ctest --build-config released`.
foreach(promise manual c_calls headers)
  add_test(NAME released/${promise} CONFIGURATIONS released
           COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/released.py ${promise}
                   ${CMAKE_C_COMPILER} ${CMAKE_CXX_COMPILER} ${flags}
           COMMAND_EXPAND_LISTS)
  set_tests_properties(released/${promise} PROPERTIES
    LABELS released ENVIRONMENT_MODIFICATION "${environment}")
endforeach()
