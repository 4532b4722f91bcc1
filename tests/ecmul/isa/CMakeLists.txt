set(vector_isas ${sternmul_isas})
list(REMOVE_ITEM vector_isas portable aarch64)
foreach(isa ${vector_isas})
  # The checks build the targets of taint tests by their names.
  add_library(test_isa_taint_controls_${isa} OBJECT controls.cpp)
  sternmul_target(test_isa_taint_controls_${isa})
  target_compile_definitions(test_isa_taint_controls_${isa} PRIVATE STERNMUL_ISA=${isa})
  add_test(NAME ecmul/isa/${isa}
           COMMAND python3 ${CMAKE_CURRENT_SOURCE_DIR}/check_objects.py ${CMAKE_OBJDUMP} ${isa}
                   $<TARGET_OBJECTS:test_isa_taint_controls_${isa}>
                   "$<FILTER:$<TARGET_OBJECTS:sternmul_kernels_${isa}>,INCLUDE,[.]o$>"
           COMMAND_EXPAND_LISTS)
  set_tests_properties(ecmul/isa/${isa} PROPERTIES LABELS taint)
endforeach()

if(NOT "aarch64" IN_LIST sternmul_isas)
  # Never built: this shows the back end to lint.
  sternmul_kernels(foreign_kernels OBJECT aarch64
                   ${PROJECT_SOURCE_DIR}/ecmul/include/sternmul/ecmul/curves/p256.hpp)
  set_target_properties(foreign_kernels PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
