set(libraries sternmul_test_oracle sternmul_test_vectors sternmul_test_ed25519_cases
              sternmul_test_x25519_cases sternmul_test_evp sternmul::analysis)
sternmul_test_program(api ${libraries})
# These name curves by type.
if(NOT STERNMUL_CURVES STREQUAL "all")
  set_source_files_properties(contract_test.cpp protocols_test.cpp PROPERTIES HEADER_FILE_ONLY ON)
  if(NOT "secp256k1" IN_LIST STERNMUL_CURVES)
    set_source_files_properties(bip340_test.cpp PROPERTIES HEADER_FILE_ONLY ON)
  endif()
endif()

function(sternmul_api_test name backend selection label)
  add_test(NAME ecmul/${name}/${backend} COMMAND test_api --order decl ${selection})
  set_tests_properties(ecmul/${name}/${backend} PROPERTIES
    ENVIRONMENT STERNMUL_BACKEND=${backend} SKIP_RETURN_CODE 77 LABELS "${label}")
endfunction()

# The label `slow` keeps a test out of the sanitized and emulated runs, which are ten times slower.
foreach(backend ${sternmul_backends})
  sternmul_api_test(api ${backend} "~[sweep]~[vectors]~[threads]~[fork]~[huge]~[million]" "")
  sternmul_api_test(sweeps ${backend} "[sweep]" slow)
  sternmul_api_test(vectors ${backend} "[vectors]" vectors)
  sternmul_api_test(threads ${backend} "[threads]" threads)
  sternmul_api_test(fork ${backend} "[fork]" slow)
  set_tests_properties(ecmul/sweeps/${backend} ecmul/api/${backend} PROPERTIES COST 40)
endforeach()
set_property(TEST ecmul/vectors/adx ecmul/vectors/ifma APPEND PROPERTY LABELS slow)

# The same tests, with the IFMA back end's code on any processor.
if(STERNMUL_PLAIN_LANES)
  add_executable(api_on_plain_lanes plain_lanes/install.cpp $<TARGET_OBJECTS:test_api>)
  sternmul_target(api_on_plain_lanes)
  target_link_libraries(api_on_plain_lanes PRIVATE sternmul_test_support sternmul_plain_lanes
                                                   ${libraries})
  add_test(NAME ecmul/api/plain_lanes COMMAND api_on_plain_lanes "[brief],[lanes]")
  set_tests_properties(ecmul/api/plain_lanes PROPERTIES LABELS slow
    ENVIRONMENT "STERNMUL_BACKEND=portable;STERNMUL_EXPECTED_BACKEND=ifma")
endif()

# Nothing caps the back end here: the library must find out what the processor can do.
function(sternmul_emulated_test processor features backend selection)
  add_test(NAME ecmul/emulated/${processor}
           COMMAND qemu-x86_64 -cpu ${processor}${features} $<TARGET_FILE:test_api> ${selection})
  set_tests_properties(ecmul/emulated/${processor} PROPERTIES LABELS emulated
    ENVIRONMENT "STERNMUL_BACKEND=ifma;STERNMUL_EXPECTED_BACKEND=${backend}")
endfunction()

if(CMAKE_SYSTEM_PROCESSOR STREQUAL "x86_64")
  sternmul_emulated_test(Nehalem "" portable "[brief]")
  sternmul_emulated_test(Broadwell ",check=off" adx "[brief]")
  # Hygon's, a make that GCC 12 does not know.
  sternmul_emulated_test(Dhyana ",check=off" adx "[processor]")
endif()
