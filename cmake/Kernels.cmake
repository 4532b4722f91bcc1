# Compiles the curve arithmetic once for each curve and instruction set.

set(sternmul_isas portable)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
  list(APPEND sternmul_isas adx)
  if(STERNMUL_IFMA)
    list(APPEND sternmul_isas ifma)
    add_compile_definitions(STERNMUL_WITH_IFMA)
  endif()
elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "^(aarch64|arm64)$" AND CMAKE_SIZEOF_VOID_P EQUAL 8)
  list(APPEND sternmul_isas aarch64)
  add_compile_definitions(STERNMUL_WITH_AARCH64)
endif()

# What the tests ask for. They skip a back end that the build or the processor lacks.
set(sternmul_backends portable adx ifma ${sternmul_isas})
list(REMOVE_DUPLICATES sternmul_backends)

set(STERNMUL_KERNEL_LEVEL -O2 CACHE STRING "The optimisation flag for the curve arithmetic")
set(STERNMUL_KERNEL_FLAGS "" CACHE STRING "Further flags for it, as a list")
mark_as_advanced(STERNMUL_KERNEL_LEVEL STERNMUL_KERNEL_FLAGS)

# Gives the name of the struct that a curve's parameter file defines.
function(sternmul_curve_type result curve_file)
  file(STRINGS ${curve_file} declaration REGEX "^struct ")
  string(REGEX MATCH "^struct ([A-Za-z0-9_]+)" declaration "${declaration}")
  set(${result} ${CMAKE_MATCH_1} PARENT_SCOPE)
endfunction()

# Sets protocol_includes and protocol_classes to those that protocol/list.cmake gives a curve.
function(sternmul_protocols_of curve_file)
  file(STRINGS ${curve_file} declaration REGEX "^struct ")
  set(includes "")
  set(classes "")
  include(${sternmul_SOURCE_DIR}/ecmul/protocol/list.cmake)
  list(JOIN classes ", " classes)
  set(protocol_includes "${includes}" PARENT_SCOPE)
  set(protocol_classes "${classes}" PARENT_SCOPE)
endfunction()

# A row of that list. The rule is ONLY or EXCEPT.
function(sternmul_protocol header class rule pattern)
  set(matches EXCEPT)
  if(declaration MATCHES "${pattern}")
    set(matches ONLY)
  endif()
  if(rule STREQUAL matches)
    set(includes "${includes}#include \"protocol/${header}.hpp\"\n" PARENT_SCOPE)
    set(classes ${classes} ${class} PARENT_SCOPE)
  endif()
endfunction()

# Lets a target include ecmul's private headers, in the namespace and with the flags of `isa`.
function(sternmul_use_isa name isa)
  set(root ${sternmul_SOURCE_DIR})
  target_include_directories(${name}
    PUBLIC ${root}/ecmul
    PRIVATE ${root}/ecmul/include ${root}/recoding/include)
  target_compile_definitions(${name} PRIVATE STERNMUL_ISA=${isa})
  if(isa STREQUAL "ifma")
    target_compile_definitions(${name} PRIVATE STERNMUL_IFMA_LANES)
    target_compile_options(${name} PRIVATE -mavx512f -mavx512dq -mavx512vl -mavx512ifma -mbmi2)
  elseif(isa STREQUAL "adx")
    target_compile_definitions(${name} PRIVATE STERNMUL_AVX2_LANES)
    # No -mbmi2: the assembly needs no flag, and GCC's own use of MULX slows P-521 by a quarter.
    target_compile_options(${name} PRIVATE -mavx2)
    # GCC would otherwise copy points and field elements with slow string instructions.
    target_compile_options(${name} PRIVATE
      "$<$<CXX_COMPILER_ID:GNU>:-mmove-max=256;-mstore-max=256;-mstringop-strategy=libcall>")
  elseif(isa STREQUAL "aarch64")
    # GCC would otherwise start later products early, and spill limbs to make room.
    target_compile_options(${name} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-schedule-insns>)
  elseif(isa STREQUAL "plain_lanes")
    target_compile_definitions(${name} PRIVATE STERNMUL_COMPACT)
  endif()
  if(isa MATCHES "adx|ifma")
    # A vectoriser would add gathers and masked loads of its own, and their masks might be secret.
    target_compile_options(${name} PRIVATE -fno-tree-vectorize -fno-tree-slp-vectorize)
  endif()
endfunction()

# Makes a target wait for a program that checks the constants in the given parameter files.
function(sternmul_check_parameters name)
  set(program ${name}_parameters)
  set(includes "")
  set(checks "")
  foreach(path ${ARGN})
    sternmul_curve_type(curve ${path})
    cmake_path(GET path FILENAME file)
    string(APPEND includes "#include \"${path}\"\n")
    string(APPEND checks "  check(${curve}{}, \"${file}\");\n")
  endforeach()
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/parameters)
  configure_file(${sternmul_SOURCE_DIR}/ecmul/parameters/check.cpp.in ${folder}/${name}.cpp @ONLY)
  add_executable(${program} EXCLUDE_FROM_ALL ${folder}/${name}.cpp)
  sternmul_target(${program})
  sternmul_use_isa(${program} portable)
  target_compile_definitions(${program} PRIVATE STERNMUL_COMPACT)
  target_compile_options(${program} PRIVATE -O1)
  set_target_properties(${program} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${folder} UNITY_BUILD OFF)

  set(stamp ${folder}/${name}.checked)
  set(command ${CMAKE_CROSSCOMPILING_EMULATOR} $<TARGET_FILE:${program}>)
  add_custom_command(OUTPUT ${stamp} DEPENDS ${program} COMMENT "Checking the curves' constants"
    COMMAND ${CMAKE_COMMAND} "-DPROGRAM=${command}" -DSTAMP=${stamp}
            -P ${sternmul_SOURCE_DIR}/cmake/CheckParameters.cmake
    VERBATIM)
  target_sources(${name} PRIVATE ${stamp})
endfunction()

# Defines a library of the `isa` kernels of the given curves.
#
# They are optimised in every build type. Unoptimised code would keep copies of the standard
# library's inline functions, and the linker might hand an AVX-512 copy to the rest of the program.
function(sternmul_kernels name kind isa)
  add_library(${name} ${kind})
  sternmul_target(${name})
  # The level goes first: in Clang a later one would turn the vectorisers back on.
  target_compile_options(${name} PRIVATE ${STERNMUL_KERNEL_LEVEL} ${STERNMUL_KERNEL_FLAGS})
  sternmul_use_isa(${name} ${isa})
  # An object for each curve, so that a program links only those that it names.
  set_target_properties(${name} PROPERTIES UNITY_BUILD OFF)
  string(COMPARE EQUAL ${isa} portable dispatches)
  string(REGEX MATCH "^(portable|adx)$" lends_basics ${isa})

  if(isa STREQUAL "portable")
    sternmul_check_parameters(${name} ${ARGN})
  endif()

  # ristretto255 runs on the kernels of edwards25519.
  set(curve_paths ${ARGN})
  list(TRANSFORM curve_paths REPLACE "^(.*/)ristretto255.hpp$" "\\0;\\1edwards25519.hpp")
  list(REMOVE_DUPLICATES curve_paths)

  # Parsing them takes a quarter of an object's time, and precompiling them that of two or three.
  list(LENGTH curve_paths count)
  if(count GREATER 3)
    target_precompile_headers(${name} PRIVATE ${sternmul_SOURCE_DIR}/ecmul/backends/${isa}.hpp)
  endif()

  foreach(curve_path ${curve_paths})
    sternmul_curve_type(curve ${curve_path})
    sternmul_protocols_of(${curve_path})
    cmake_path(GET curve_path FILENAME curve_file)
    cmake_path(GET curve_path PARENT_PATH folder)
    target_include_directories(${name} PRIVATE ${folder})
    set(source ${CMAKE_CURRENT_BINARY_DIR}/kernels/${isa}/${curve}.cpp)
    configure_file(${sternmul_SOURCE_DIR}/ecmul/backends/instance.cpp.in ${source} @ONLY)
    target_sources(${name} PRIVATE ${source})
  endforeach()
endfunction()

# For a target that names curves by type: compiles into it those that STERNMUL_CURVES leaves out.
function(sternmul_needs_curves name)
  if(STERNMUL_CURVES STREQUAL "all")
    return()
  endif()
  foreach(stem ${ARGN})
    if(stem IN_LIST STERNMUL_CURVES)
      continue()
    endif()
    foreach(isa ${sternmul_isas})
      set(kernels sternmul_kernels_${stem}_${isa})
      if(NOT TARGET ${kernels})
        sternmul_kernels(${kernels} OBJECT ${isa}
                         ${sternmul_SOURCE_DIR}/ecmul/include/sternmul/ecmul/curves/${stem}.hpp)
        set_target_properties(${kernels} PROPERTIES EXCLUDE_FROM_ALL ON)
      endif()
      target_sources(${name} PRIVATE $<TARGET_OBJECTS:${kernels}>)
    endforeach()
  endforeach()
endfunction()
