#define CATCH_CONFIG_RUNNER
#include "support/catch.hpp"

// Catch2 returns the number of failures, and CTest would read 77 of them as "skipped".
int main(int argc, char** argv) { return Catch::Session().run(argc, argv) == 0 ? 0 : 1; }
