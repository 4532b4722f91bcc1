# The drop-ins ask their host once, so each imitation needs a process of its own.
sternmul_test_program(sodium_hosts sternmul::sodium sternmul_test_ed25519_cases)
foreach(host cofactored compat strict_ristretto)
  add_test(NAME sodium/host_${host} COMMAND test_sodium_hosts [${host}])
endforeach()
