#include <algorithm>
#include <sstream>
#include <vector>

#include "shell.hpp"
#include "support/catch.hpp"

using namespace sternmul::testing;

TEST_CASE("select --cheapest ranks a small set as chain costs its members") {
  const std::string ranked = output_of(R"(
    sternmul select --bits 7 --weight 3..4 | sternmul chain --input - --csv --no-subtraction --cost 2:3 |
      awk -F, 'NR > 1 { print 2 * $2 + 3 * $3, $1 }' | sort -k1,1n -k2,2n | sed -n '1,9s/.* //p')");
  const Ran ran =
      shell("sternmul select --bits 7 --weight 3..4 --cheapest 9 --no-subtraction --cost 2:3");
  CHECK(ran.out == ranked);
  CHECK(contains(ran.err, "searched every member\n"));
}

TEST_CASE("select --cheapest adds its fields after the others") {
  CHECK(output_of("sternmul select --from 16 --to 19 --cheapest 2 --json") ==
        R"({"n":"16","weight":1,"optimal_forms":"1","doublings":4,"additions":0})"
        "\n"
        R"({"n":"17","weight":2,"optimal_forms":"1","doublings":4,"additions":1})"
        "\n");
  CHECK(output_of("sternmul select --from 2^9+1 --to 2^9+1 --cheapest 5 --csv --steps "
                  "--compressed-cost 2:0.125") ==
        "n,weight,optimal_forms,doublings,additions,cost,steps\n"
        "513,2,1,9,1,4.125,double:0:9 add:1:0\n");
  CHECK(output_of("sternmul select --from 1 --to 1 --family bn --cheapest 1 --csv") ==
        "n,weight,optimal_forms,p_bits,r_bits,doublings,additions\n1,1,1,7,7,0,0\n");
}

TEST_CASE("select --cheapest says when it searched a part, of a shard too") {
  const Ran ran = shell("sternmul select --bits 48 --weight 8 --cheapest 1 --effort 1 --shard 2/3");
  CHECK(ran.status == 0);
  CHECK(contains(ran.err, "searched a part"));
}

TEST_CASE("forms --cheapest gives one form, with its rank and cost") {
  CHECK(output_of("sternmul forms 45 --cheapest --json") ==
        R"({"rank":"1","digits":[1,0,-1,0,1,1],"cost":8.0})"
        "\n");
  // Three additions, and runs of 1, 3 and 1.
  CHECK(output_of("sternmul forms 45 --cheapest --cost 1:3 --compressed-cost 1.5:0.333 --json") ==
        R"({"rank":"4","digits":[-1,-1,0,0,1,1],"cost":13.499})"
        "\n");
}

TEST_CASE("the options for costs need --cheapest") {
  for (const std::string option : {"--cost 1:2", "--compressed-cost 1:2", "--effort 2", "--steps",
                                   "--no-subtraction", "--max-temporaries 2"}) {
    check_refused("sternmul select --bits 8 " + option, "needs --cheapest");
  }
  check_refused("sternmul forms 45 --cost 1:2", "--cost needs --cheapest");
  check_refused("sternmul forms 45 --cheapest --count", "cannot be used together");
  check_refused("sternmul forms 45 --cheapest --max-length 5", "no such forms");
  check_refused("sternmul select --bits 8 --cheapest 1 --top 1", "cannot be used together");
  check_refused("sternmul select --bits 8 --cheapest 1 --descending", "cannot be used together");
  check_refused("sternmul select --bits 64 --cheapest 2^21", "the limit is 2^20");
  check_refused("sternmul select --from -3 --to 3 --cheapest 1 --no-subtraction", "positive");
}

TEST_CASE("the demo fits a screen, and its choices save steps") {
  const std::string shown = output_of("sternmul demo --seed 7");
  for (const char* part :
       {"Weight 86", "Weight 24", "2^127.73", "binary", "shortest", "wNAF", "agrees"}) {
    CHECK(contains(shown, part));
  }
  std::istringstream lines(shown);
  std::size_t height = 0;
  std::vector<long> steps;
  for (std::string line; std::getline(lines, line); ++height) {
    CHECK(line.size() <= 80);
    long doublings = 0;
    long additions = 0;
    long saved = 0;
    std::istringstream counts(line.substr(std::min<std::size_t>(line.size(), 36)));
    if (!line.ends_with("x") || !(counts >> doublings >> additions)) continue;
    if (!steps.empty()) CHECK((counts >> saved && saved == steps.back() - doublings - additions));
    steps.push_back(doublings + additions);
  }
  CHECK(height <= 24);
  REQUIRE(steps.size() == 7);
  CHECK(std::is_sorted(steps.rbegin(), steps.rend()));
  // Weight 24 takes five additions at least.
  CHECK(steps.back() <= 255 + 5);
}
