// Stands in front of the main function of Catch2, which returns the number of failures. CTest
// would read 77 of them as "skipped".
extern "C" int __real_main(int argc, char** argv);

extern "C" int __wrap_main(int argc, char** argv) { return __real_main(argc, argv) == 0 ? 0 : 1; }
