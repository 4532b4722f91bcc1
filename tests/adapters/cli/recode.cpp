#include "shell.hpp"
#include "support/catch.hpp"

using namespace sternmul::testing;

TEST_CASE("recode gives the form that is asked for") {
  const auto digits = [](const std::string& arguments) {
    return output_of("sternmul recode --csv " + arguments + " | tail -n +2 | cut -d, -f2");
  };
  CHECK(digits("3") == "1 0 -1\n");
  CHECK(digits("3 --form shortest") == "1 1\n");
  CHECK(digits("-6 --form BINARY") == "-1 -1 0\n");
  CHECK(digits("29 --form wnaf") == "1 0 0 0 0 -3\n");
  CHECK(digits("29 --form wnaf --width 6") == "29\n");
  CHECK(digits("17 --form regular --width 2") == "1 0 1 0 -3\n");
  // Solinas's example, as the Guide to Elliptic Curve Cryptography prints it.
  CHECK(digits("53 102 --form jsf") == "1 0 0 -1 0 -1 -1\n1 1 0 1 0 -1 0\n");
  CHECK(digits("--input <(echo -53; echo 102) --form jsf") == "-1 0 0 1 0 1 1\n1 1 0 1 0 -1 0\n");
}

TEST_CASE("recode refuses a width or a count that does not fit the form") {
  check_refused("sternmul recode 5 --form wnaf --width 1", "at least 2");
  check_refused("sternmul recode 5 --form wnaf --width 64", "limit of 15");
  check_refused("sternmul recode 5 --width 3", "--width needs --form wnaf");
  check_refused("sternmul recode 5 --form jsf", "two integers");
  check_refused("seq 3 | sternmul recode --input - --form jsf", "two integers");
}
