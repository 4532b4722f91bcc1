# A sanitizer's own code branches on values.
if(NOT "adx" IN_LIST sternmul_isas OR CMAKE_CXX_FLAGS MATCHES "-fsanitize" OR CMAKE_CROSSCOMPILING)
  return()
endif()

find_package(zydis 4 REQUIRED)
sternmul_test_library(tracer SOURCES recorder.cpp tracer.cpp translator.cpp watch.cpp
                      LINK Zydis::Zydis ${CMAKE_DL_LIBS})

add_executable(test_trace controls.cpp main.cpp)
sternmul_target(test_trace)
target_compile_options(test_trace PRIVATE ${STERNMUL_TEST_LEVEL})
target_link_libraries(test_trace PRIVATE sternmul_test_adapter_calls sternmul_test_secret_routes
                                         sternmul_test_tracer)

foreach(backend portable adx ifma)
  add_test(NAME trace/${backend} COMMAND test_trace)
  set_tests_properties(trace/${backend} PROPERTIES
    LABELS trace COST 20 ENVIRONMENT STERNMUL_BACKEND=${backend} SKIP_RETURN_CODE 77)
endforeach()
