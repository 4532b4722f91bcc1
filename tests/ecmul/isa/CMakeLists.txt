if("ifma" IN_LIST sternmul_isas)
  add_test(NAME ecmul/isa
           COMMAND python3 ${CMAKE_CURRENT_SOURCE_DIR}/check_objects.py ${CMAKE_OBJDUMP}
                   $<TARGET_OBJECTS:sternmul_kernels_ifma>
           COMMAND_EXPAND_LISTS)
  set_tests_properties(ecmul/isa PROPERTIES LABELS taint)
endif()
