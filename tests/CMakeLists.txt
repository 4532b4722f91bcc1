find_package(Catch2 REQUIRED)

add_library(sternmul_test_support STATIC support/main.cpp)
sternmul_target(sternmul_test_support)
target_compile_options(sternmul_test_support PRIVATE -O0)
target_include_directories(sternmul_test_support PUBLIC .)
target_link_libraries(sternmul_test_support PUBLIC Catch2::Catch2)

# Builds test_<name> from the .cpp files of the calling folder, linked with the given libraries.
function(sternmul_test_program name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(test_${name} ${sources})
  sternmul_target(test_${name})
  target_compile_options(test_${name} PRIVATE -O1)
  target_link_libraries(test_${name} PRIVATE sternmul_test_support ${ARGN})
endfunction()

file(GLOB suites CONFIGURE_DEPENDS */CMakeLists.txt */*/CMakeLists.txt)
foreach(suite ${suites})
  cmake_path(GET suite PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()
