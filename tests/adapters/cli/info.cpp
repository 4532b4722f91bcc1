#include "shell.hpp"
#include "support/catch.hpp"

using namespace sternmul::testing;

TEST_CASE("info gives the checked values") {
  CHECK(output_of("sternmul info 0 45 29793968203157093288 -0xd201000000010000 --csv") ==
        "n,naf_length,weight,zeros,optimal_forms\n"
        "0,0,0,0,1\n"
        "45,7,4,3,5\n"
        "29793968203157093288,66,22,44,108\n"
        "-15132376222941642752,65,6,59,3\n");
  check_refused("sternmul info 12z", "'12z': not an integer");
}
