sternmul_test_library(evp SOURCES evp.cpp LINK sternmul_test_bytes sternmul_openssl_internal)
target_include_directories(sternmul_test_evp PUBLIC ../..)
