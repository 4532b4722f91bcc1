// tests/emitted compiles and runs the code.
#include "shell.hpp"
#include "support/catch.hpp"

using namespace sternmul::testing;

TEST_CASE("compressed runs share a decompression, unless that takes a temporary") {
  const std::string emit =
      "sternmul chain --read - --emit go --runs --exponent --compressed-cost 2:0.5";
  CHECK(contains(
      output_of(emit, "double:0:1 add:0:1 double:2:10 subtract:3:2 double:4:20 subtract:5:0"),
      "\tt1.SquareNCompressed(&t1, 20) // x^0x300000\n"
      "\tt2.SquareNCompressed(&t1, 10) // x^(2^32-2^30)\n"
      "\tdecompressElement(&t1, &t2)\n"));
  CHECK(!contains(output_of(emit, "double:0:10 subtract:1:0 double:2:20 add:3:0"), "t2"));
}

TEST_CASE("chain refuses a name that would not compile") {
  const auto refuses = [](const std::string& options, const std::string& cause) {
    check_refused("sternmul chain 5 --emit " + options, cause);
  };
  refuses("c --name double", "keyword of C");
  refuses("rust --name fn", "keyword of Rust");
  refuses("go --runs --name range", "keyword of Go");
  refuses("python --exponent --name lambda", "keyword of Python");
  refuses("c --type int", "keyword of C");
  refuses("go --name init", "special in Go");
  for (const char* options :
       {"c --name element_add", "c --name memmove", "python --name range", "go --name any",
        "c --runs --exponent --type fe --name fe_square_n", "rust --runs --name Element",
        "python --exponent --name multiply", "c --type t1", "go --type x"}) {
    refuses(options, "the code needs that name");
  }
  refuses("python --type T", "names no type");
  check_refused("sternmul chain 5 --runs", "--runs needs --emit");
  // A parameter may hide the function itself.
  CHECK(output_of("(sternmul chain 5 --emit python --name add; cat) | python3",
                  "print(add(1, lambda a: 2 * a, int.__add__))") == "5\n");
}

TEST_CASE("chain takes % and pow in arguments and in files") {
  CHECK(output_of("sternmul chain 'pow(5, -1, 2^5)' '100 % 7' --csv | cut -d, -f1") ==
        "n\n13\n2\n");
  CHECK(output_of("sternmul info --input - --csv --strict | cut -d, -f1",
                  "pow(2, 5, 1000000000000000000000000000000000000000)\n"
                  "1000000000000000000000000000000000000007 % 10\n") == "n\n32\n7\n");
}
