# Sanitizers and emulators have heaps of their own, and static libraries cannot be opened.
if(CMAKE_CXX_FLAGS MATCHES "-fsanitize" OR CMAKE_CROSSCOMPILING OR NOT STERNMUL_SHARED)
  return()
endif()

add_executable(test_full_heap main.c)
sternmul_target(test_full_heap)
target_link_libraries(test_full_heap PRIVATE $<TARGET_PROPERTY:sternmul_sodium,INTERFACE_LINK_LIBRARIES>
  $<TARGET_PROPERTY:sternmul_secp256k1,INTERFACE_LINK_LIBRARIES> ${CMAKE_DL_LIBS})
foreach(adapter c openssl sodium secp256k1)
  add_dependencies(test_full_heap sternmul_${adapter})
  target_include_directories(test_full_heap PRIVATE
    $<TARGET_PROPERTY:sternmul_${adapter},INTERFACE_INCLUDE_DIRECTORIES>)
  add_test(NAME adapters/full_heap/${adapter}
           COMMAND test_full_heap ${adapter} $<TARGET_FILE:sternmul_${adapter}>)
endforeach()
