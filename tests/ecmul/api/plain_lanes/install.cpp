// Linked with a test program, puts every curve on the plain lanes before main starts.
#include "support/calls/backends.hpp"

[[gnu::constructor]] static void install_plain_lanes() { sternmul::test::use_plain_lanes(); }
