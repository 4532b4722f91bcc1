# Sanitizers change the stack.
if(CMAKE_CXX_FLAGS MATCHES "-fsanitize")
  return()
endif()

# In a library of its own, so that the test's calls bind none of its functions.
add_library(sternmul_test_user SHARED user.cpp)
sternmul_target(sternmul_test_user)
target_compile_options(sternmul_test_user PRIVATE ${STERNMUL_TEST_LEVEL})
target_link_libraries(sternmul_test_user PRIVATE sternmul::ecmul)
target_link_options(sternmul_test_user PRIVATE "LINKER:-z,lazy")

add_executable(test_residue main.cpp registers.cpp)
sternmul_target(test_residue)
target_compile_options(test_residue PRIVATE ${STERNMUL_TEST_LEVEL})
target_link_libraries(test_residue PRIVATE sternmul_test_residue sternmul_test_secret_routes
                                           sternmul_test_user)

foreach(backend ${sternmul_backends})
  add_test(NAME ecmul/residue/${backend} COMMAND test_residue)
  set_tests_properties(ecmul/residue/${backend} PROPERTIES
    LABELS residue ENVIRONMENT STERNMUL_BACKEND=${backend} SKIP_RETURN_CODE 77)
endforeach()

if(CMAKE_SYSTEM_PROCESSOR STREQUAL "x86_64")
  # The wipes must find the vector registers of a make that GCC 12 does not know.
  add_test(NAME ecmul/residue/Dhyana
           COMMAND qemu-x86_64 -cpu Dhyana,check=off $<TARGET_FILE:test_residue> wipes)
  set_tests_properties(ecmul/residue/Dhyana PROPERTIES LABELS "residue;emulated")
endif()
