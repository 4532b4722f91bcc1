find_package(Catch2 REQUIRED)

set(STERNMUL_TEST_LEVEL -O1 CACHE STRING "The optimisation flag for the tests' own code")
option(STERNMUL_PLAIN_LANES "Test the IFMA code of every curve on lanes of plain C++" ON)
option(STERNMUL_EXTRA_CURVES "Test the kernels on tiny curves and on an added pairing group" ON)
mark_as_advanced(STERNMUL_TEST_LEVEL STERNMUL_PLAIN_LANES STERNMUL_EXTRA_CURVES)

if(NOT STERNMUL_CURVES STREQUAL "all")
  add_compile_definitions(STERNMUL_SOME_CURVES)
endif()

add_library(sternmul_test_support STATIC support/main.cpp)
sternmul_target(sternmul_test_support)
target_include_directories(sternmul_test_support PUBLIC .)
target_link_libraries(sternmul_test_support PUBLIC Catch2::Catch2WithMain)
target_link_options(sternmul_test_support INTERFACE "LINKER:--wrap=main")

# Builds test_<name> from the .cpp files of the calling folder, linked with the given libraries.
function(sternmul_test_program name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(test_${name} ${sources})
  sternmul_target(test_${name})
  target_compile_options(test_${name} PRIVATE ${STERNMUL_TEST_LEVEL})
  target_link_libraries(test_${name} PRIVATE sternmul_test_support ${ARGN})
  cmake_language(DEFER CALL sternmul_let_vector_tests_skip)
endfunction()

# A test labelled `vectors` exits with 77 when the folder in STERNMUL_VECTORS is missing.
function(sternmul_let_vector_tests_skip)
  get_directory_property(tests TESTS)
  foreach(test IN LISTS tests)
    get_test_property(${test} LABELS labels)
    if("vectors" IN_LIST labels)
      set_tests_properties(${test} PROPERTIES SKIP_RETURN_CODE 77)
    endif()
  endforeach()
endfunction()

configure_file(support/environment.cmake.in environment.cmake @ONLY)
set_directory_properties(PROPERTIES TEST_INCLUDE_FILES ${CMAKE_CURRENT_BINARY_DIR}/environment.cmake)

set(STERNMUL_TEST_SUITES "." CACHE STRING "A regular expression for the test folders to build")

file(GLOB suites RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS
     */CMakeLists.txt */*/CMakeLists.txt)
list(FILTER suites INCLUDE REGEX "^support/|${STERNMUL_TEST_SUITES}")
if(NOT STERNMUL_EXTRA_CURVES)
  list(FILTER suites EXCLUDE REGEX "^ecmul/(tiny|added_group)/")
endif()
foreach(suite ${suites})
  cmake_path(GET suite PARENT_PATH folder)
  # These compute more than they compile, in any build.
  if(folder MATCHES "^(recoding/|ecmul/(field|lanes|tiny))")
    set(STERNMUL_TEST_LEVEL -O1)
  # These only call a library, and compile in half the time.
  elseif(folder MATCHES "^adapters/(c|cli|openssl|provider|secp256k1|sodium)$")
    set(STERNMUL_TEST_LEVEL -O0)
  else()
    unset(STERNMUL_TEST_LEVEL)
  endif()
  add_subdirectory(${folder})
endforeach()
