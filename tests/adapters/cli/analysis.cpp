// The commands forms, weights, stern, table and plot.
#include "shell.hpp"
#include "support/catch.hpp"

using namespace sternmul::testing;

TEST_CASE("forms lists, counts and ranks") {
  CHECK(output_of("sternmul forms 3 --csv") == "rank,digits\n0,1 0 -1\n1,1 1\n");
  CHECK(output_of("sternmul forms -3 --limit 1 --json") ==
        "{\"rank\":\"0\",\"digits\":[1,0,-1]}\n");
  CHECK(output_of("sternmul forms 0 --json") == "{\"rank\":\"0\",\"digits\":[]}\n");
  CHECK(output_of("sternmul forms 3 --rank 1 --csv") == "rank,digits\n1,1 1\n");
  CHECK(output_of("sternmul forms 3 --weight 3 --max-length 3 --csv") == "rank,digits\n0,1 -1 1\n");
  CHECK(output_of("sternmul forms 29793968203157093288 --max-length 65 --count") == "36\n");
  CHECK(output_of("sternmul forms 45 --count --json") == "{\"count\":\"5\"}\n");

  const Ran none = shell("sternmul forms 45 --max-length 5 --sample 3 --json");
  CHECK(none.status == 0);
  CHECK(none.out.empty());
  CHECK(contains(none.err, "the least weight is 4, and it needs at least 6 digits"));
}

TEST_CASE("forms samples repeatably, among the forms that it lists") {
  const std::string sample = "sternmul forms 45 --sample 300 --json";
  CHECK(output_of(sample + " --seed 7") == output_of(sample + " --seed 7"));
  CHECK(output_of(sample) != output_of(sample));
  CHECK(output_of(sample + " --seed 7 | wc -l") == "300\n");
  CHECK(output_of(sample + " --seed 7 | sort -u") == output_of("sternmul forms 45 --json | sort"));
}

TEST_CASE("forms emits arrays that sum to the integer") {
  CHECK(output_of("{ sternmul forms 29793968203157093288 --max-length 65 --emit python;"
                  "echo 'print(len(DIGITS_36), sum(d << i for i, d in enumerate(DIGITS_36)))'; }"
                  "| python3") == "65 29793968203157093288\n");
}

TEST_CASE("forms refuses what it cannot do") {
  check_refused("sternmul forms 45 --weight 5", "--max-length");
  check_refused("sternmul forms 45 --rank 5", "rank 5 is outside 0..4");
  check_refused("sternmul forms 45 --max-length 5 --rank 0", "no such forms");
  check_refused("sternmul forms 45 --count --limit 2", "--limit");
  check_refused("sternmul forms 45 --count --emit c", "--emit");
  check_refused("sternmul forms 45 --seed 1", "--sample");
  check_refused("sternmul forms '(2^256-1)/5'", "2^40");
  check_refused("sternmul forms 2^4096 --weight 2 --max-length 10", "096");
  check_refused("sternmul forms 3 --weight 2 --max-length 4097", "096");
}

TEST_CASE("weights gives a count for each weight") {
  CHECK(output_of("sternmul weights -3 --digits 3 --json") ==
        "{\"n\":\"-3\",\"counts\":[\"0\",\"0\",\"2\",\"1\"]}\n");
  CHECK(output_of("sternmul weights 3 --digits 3") ==
        "weight  count\n     2      2\n     3      1\n");
  CHECK(contains(shell("sternmul weights 8 --digits 3").err, "at least 4 digits"));
  check_refused("sternmul weights 3", "--digits");
  check_refused("sternmul weights 3 --digits 4097", "096");
}

TEST_CASE("stern gives coefficients or a value") {
  CHECK(output_of("sternmul stern 5 --json") == "{\"n\":\"5\",\"coefficients\":[\"1\",\"2\"]}\n");
  CHECK(output_of("sternmul stern 11 --at 1 --csv") == "n,value\n11,5\n");
  check_refused("sternmul stern -1", "negative");
  check_refused("sternmul stern 2^4096", "096");
}

TEST_CASE("table lists and summarises") {
  CHECK(output_of("sternmul table --from -3 --to 1 --csv") ==
        "n,zeros,optimal_forms\n-3,1,2\n-2,1,1\n-1,0,1\n0,0,1\n1,0,1\n");
  CHECK(output_of("sternmul table --naf-length 99 --limit 1 --json | tr -d 0-9") ==
        "{\"n\":\"\",\"zeros\":,\"optimal_forms\":\"\"}\n");
  CHECK(
      output_of("sternmul table --naf-length 3 --summary --json") ==
      R"({"count":"3","max_forms":"2","sum_forms":"4","sum_zeros":"4","histogram":[)"
      R"({"zeros":1,"optimal_forms":"1","count":"1"},{"zeros":1,"optimal_forms":"2","count":"1"},)"
      R"({"zeros":2,"optimal_forms":"1","count":"1"}]})"
      "\n");
  CHECK(contains(output_of("sternmul table --naf-length 16 --summary --csv"),
                 "\n21845,34,77216,220879,"));
  check_refused("sternmul table --naf-length 42", "2^40");
  check_refused("sternmul table --naf-length 256 --summary", "2^40");
}

TEST_CASE("table is the same on any threads and in any shards") {
  const std::string table = "sternmul table --from 2^255-9000 --to 2^255+9000 --json";
  const std::string whole = output_of(table + " --threads 1 | cksum");
  CHECK(output_of(table + " --threads 3 | cksum") == whole);
  CHECK(output_of("for i in 1 2 3; do " + table + " --shard $i/3; done | cksum") == whole);
  CHECK(output_of("sternmul table --from 1 --to 1 --shard 1/2 --json").empty());
}

TEST_CASE("plot marks the partition and the Fibonacci numbers") {
  const std::string svg = output_of("sternmul plot --naf-length 16 -o m.svg && cat m.svg");
  for (const char* label : {">21846<", ">27307<", ">38230<", ">43690<", ">34<", ">21<", ">13<"}) {
    CHECK(contains(svg, label));
  }
  CHECK(!contains(svg, ">55<"));
}

TEST_CASE("plot writes small, well-formed files for any range") {
  const std::string output = output_of(
      "sternmul plot --from 0 --to 0 -o a.svg && sternmul plot --naf-length 70 -o b.svg &&"
      "sternmul plot --from -2^20 --to 2^30 --show zeros -o c.svg && find . -size +100k &&"
      "python3 -c 'import sys, xml.dom.minidom as x; [x.parse(f) for f in sys.argv[1:]]' *.svg");
  CHECK(output.empty());
  check_refused("sternmul plot --naf-length 5 -o m.PNG", "an SVG file");
  check_refused("sternmul plot --naf-length 2000 -o big.svg", "2^1024");
  CHECK(contains(terminal_output_of("sternmul plot --naf-length 5 || true"), "-o FILE.svg"));
}
