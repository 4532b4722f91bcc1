sternmul_test_program(recoders sternmul::recoding PkgConfig::GMP)
add_test(NAME recoders COMMAND test_recoders)
