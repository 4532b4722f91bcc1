#include "shell.hpp"
#include "support/catch.hpp"

using namespace sternmul::testing;

namespace {

/// Arguments of `chain`, and the integer that they name. The results fit 64 bits.
const std::vector<std::pair<std::string, std::string>> chain_samples{
    {"1", "1"},
    {"0", "0"},
    {"-1000", "-1000"},
    {"607 --no-subtraction", "607"},
    {"0x44e992b44a6909f1 --effort 1", "4965661367192848881"}};

}  // namespace

TEST_CASE("chain prints steps that build N, and counts them") {
  const std::string replay = R"(python3 -c '
import json, sys
row = json.load(sys.stdin)
assert list(row) == ["n", "doublings", "additions", "temporaries", "steps"]
values = [1]
for operation, i, j in row["steps"]:
    values.append(values[i] << j if operation == "double" else
                  values[i] + {"add": 1, "subtract": -1}[operation] * values[j])
doublings = [j for operation, _, j in row["steps"] if operation == "double"]
assert (row["doublings"], row["additions"]) == (sum(doublings), len(row["steps"]) - len(doublings))
assert row["n"] == str(values[-1])
print(values[-1])')";
  for (const auto& [arguments, n] : chain_samples) {
    CHECK(output_of(std::string("sternmul chain --json ").append(arguments).append(" | ") +
                    replay) == n + "\n");
  }
  CHECK(output_of("echo 31 | sternmul chain --input - --csv") ==
        "n,doublings,additions,temporaries,steps\n31,5,1,1,double:0:5 subtract:1:0\n");
}

TEST_CASE("chain obeys --no-subtraction and --cost") {
  const auto counts = [](const std::string& arguments) {
    return output_of("sternmul chain --csv " + arguments + " | tail -n 1 | cut -d, -f2,3");
  };
  CHECK(counts("15 --cost 0.8:1") == "4,1\n");
  CHECK(counts("15 --cost 0.8:1 --no-subtraction") == "3,2\n");
  CHECK(counts("13 --cost 3:1") == "1,4\n");  // Fibonacci's
}

TEST_CASE("chain takes compressed runs, a cap, and integers together") {
  CHECK(
      output_of("sternmul chain 2^20+1 --compressed-cost 2:0.6667 --csv") ==
      "n,doublings,additions,temporaries,cost,steps\n1048577,20,1,1,16.334,double:0:20 add:1:0\n");
  CHECK(contains(output_of("sternmul chain 15 --no-subtraction --max-temporaries 1 --csv"),
                 "15,3,3,1,"));
  CHECK(output_of("sternmul chain 20 1 5 --together --compressed-cost 9:1 --json") ==
        R"({"n":["20","1","5"],"doublings":4,"additions":1,"temporaries":2,"cost":5.0,)"
        R"("results":[3,0,2],"steps":[["double",0,2],["add",1,0],["double",2,2]]})"
        "\n");
  CHECK(contains(output_of("sternmul chain --input - --together --csv --integers hex", "16\n17\n"),
                 "0x10 0x11,4,1,2,1 2,"));
}

TEST_CASE("the C and the Python that chain emits compute N") {
  const std::string c_program = R"(
#include <stdio.h>
typedef long long element;
void element_double(element *r, const element *a) { *r = 2 * *a; }
void element_add(element *r, const element *a, const element *b) { *r = *a + *b; }
void element_subtract(element *r, const element *a, const element *b) { *r = *a - *b; }
#include "chain.c"
int main(void) { element x = 1; times(&x, &x); return printf("%lld\n", x) < 0; }
)";
  for (const auto& [arguments, n] : chain_samples) {
    const std::string emit = "sternmul chain " + arguments + " --name times --emit ";
    CHECK(output_of(emit + "c -o chain.c && cc -std=c99 -Wall -Wextra -Werror -x c - && ./a.out",
                    c_program) == n + "\n");
    CHECK(output_of(std::string("(").append(emit) + "python && cat) | python3",
                    "print(times(1, lambda a: 2 * a, int.__add__, int.__sub__))") == n + "\n");
  }
}

TEST_CASE("chain emits Rust and Go") {
  CHECK(contains(output_of("sternmul chain 31 --emit rust"), R"(pub fn chain<T>(
    x: T,
    double: impl Fn(&T) -> T,
    _add: impl Fn(&T, &T) -> T,
    subtract: impl Fn(&T, &T) -> T,
) -> T {
    let mut t1;
    t1 = double(&x);
    for _ in 0..4 {
        t1 = double(&t1);
    }
    t1 = subtract(&t1, &x);
    t1
}
)"));
  CHECK(contains(output_of("sternmul chain 17 --emit go"),
                 "func chain[T any](x T, double func(T) T, add func(T, T) T) T {\n\tvar t1 T\n"
                 "\tt1 = double(x)\n\tfor i := 0; i < 3; i++ {\n\t\tt1 = double(t1)\n\t}\n"
                 "\tt1 = add(t1, x)\n\treturn t1\n}\n"));
}

TEST_CASE("chain refuses bad input with its cause") {
  check_refused("sternmul chain 2^16384", "16384 bits");
  check_refused("sternmul chain 5 --max-temporaries 0", "alone need 1");
  check_refused("sternmul chain 5 7 --together --max-temporaries 1", "alone need 2");
  check_refused("seq 257 | sternmul chain --together --input -", "at most 256");
  check_refused("sternmul chain 5 --compressed-cost 3", "write F:C");
  check_refused("sternmul chain 0 --no-subtraction", "only a positive integer");
  for (const char* cost : {"1", "1:", "a:b", "-1:1", "1:2:3", "1.2.3:1", "1001:1", "0.0000001:1"}) {
    check_refused(std::string("sternmul chain 5 --cost=") + cost, "write D:A");
  }
  check_refused("sternmul chain 5 --cost 1:0", "above zero");
  check_refused("sternmul chain 5 --effort 0", "at least 1");
  check_refused("sternmul chain 5 --emit c --json", "--emit");
  check_refused("sternmul chain 5 6 --emit c", "one integer");
  check_refused("sternmul chain 5 --emit c --column k", "--column needs --input");
  check_refused("sternmul chain 5 --name f", "--emit");
  check_refused("sternmul chain 5 --emit c --name 'f(){}'", "letters, digits");
}
