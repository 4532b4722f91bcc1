set(vector_isas ${sternmul_isas})
list(REMOVE_ITEM vector_isas portable)
foreach(isa ${vector_isas})
  add_test(NAME ecmul/isa/${isa}
           COMMAND python3 ${CMAKE_CURRENT_SOURCE_DIR}/check_objects.py ${CMAKE_OBJDUMP} ${isa}
                   $<TARGET_OBJECTS:sternmul_kernels_${isa}>
           COMMAND_EXPAND_LISTS)
  set_tests_properties(ecmul/isa/${isa} PROPERTIES LABELS taint)
endforeach()
