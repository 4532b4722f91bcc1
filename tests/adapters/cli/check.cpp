#include "shell.hpp"
#include "support/catch.hpp"

using namespace sternmul::testing;

namespace {

const std::string check_header = "n,order,length,weight,least_length,least_weight\n";

}  // namespace

TEST_CASE("check shows both orders, unless an option settles it") {
  CHECK(output_of("sternmul check +00-00 --csv") ==
        check_header + "28,msb,6,2,6,2\n-7,lsb,4,2,4,2\n");
  CHECK(output_of("sternmul check --csv --order msb -+0") == check_header + "-2,msb,3,2,2,1\n");
  CHECK(output_of("sternmul check --csv 1 0 -1 --order lsb") == check_header + "-3,lsb,3,2,2,2\n");
  CHECK(output_of("sternmul check '[1, 1, 1, 0, 1]' --equals 17 --hex --json") ==
        R"({"n":"23","order":"lsb","length":5,"weight":4,"least_length":5,"least_weight":3})"
        "\n");
}

TEST_CASE("check says whether a better form exists") {
  const std::string loop = "29793968203157093288";
  const std::string check = " --emit go | sternmul check --input - --equals " + loop;
  CHECK(contains(shell("sternmul recode " + loop + check).err, "weight 22 and length 65 exists"));
  const Ran best = shell("sternmul recode --form shortest " + loop + check);
  CHECK(best.status == 0);
  CHECK(best.err.empty());
}

TEST_CASE("check ends with status 1 if a form is not N") {
  for (const auto& [arguments, cause] : std::initializer_list<std::pair<std::string, std::string>>{
           {"+00-00 --equals 1000003", "not N in either order"},
           {"+00-00 --equals 7", "read lsb first, the form is -N"},
           {"+00-00 --equals -7 --order msb", "not N in that order"},
           {"+0+0+0 --equals 2^9+42", "read msb first, the form is not N, which is 2^9 more"},
           {"--input <(echo +0+; echo +00+) --equals 5", "line 2: "}}) {
    const Ran ran = shell("sternmul check " + arguments);
    CAPTURE(arguments, ran.err);
    CHECK(ran.status == 1);
    CHECK(contains(ran.out, "msb"));
    CHECK(contains(ran.err, cause));
  }
}

TEST_CASE("check reads all that recode and forms print") {
  CHECK(output_of(R"(
    for format in --table --csv '--counts --integers powers' --json '--emit '{c,rust,go,python}; do
      case $format in --json | --emit*) order=lsb ;; *) order=msb ;; esac
      sternmul recode 0 1 -1000003 --form wnaf --width 9 $format |
        sternmul check --input - --order $order --csv | cut -d, -f1 | xargs
    done | uniq -c | xargs)") == "8 n 0 1 -1000003\n");
  CHECK(output_of("sternmul forms 45 | sed 's/$/\\r/' | iconv -t UTF-16 |"
                  "sternmul check --input - --equals 45 --csv | grep -c ^45,") == "5\n");
}

TEST_CASE("check refuses bad input with its cause") {
  check_refused("sternmul check", "give the digits");
  check_refused("sternmul check '[1, 0 -1]'", "expected a comma");
  check_refused("sternmul check -", "put --input before it", "+0-");
  check_refused("touch a.rs; sternmul check a.rs", "put --input before it");
  check_refused("sternmul check --input -", "standard input, line 2: the array is not",
                "\nx = [1,");
  check_refused("sternmul check +0- --order up", "choose one of msb|lsb");
  check_refused("sternmul check --input <(yes 1,0,1,0,1,0,1,0,1,0,1,0,)", "limit of 4 MiB");
}

TEST_CASE("check reads its tables however a spreadsheet saved them") {
  for (const std::string table : {
           "n,digits,length,weight\n,,,\n7,1 0 0 -1,4,2\n,,,\n0,,0,0\n11,11,1,1\n",
           "n;digits;length;weight\r\n7;1 0 0 -1;4;2\r\n0;;0;0\r\n11;11;1;1\r\n;;;\r\n",
           "\"n\",\"Digits\"\n\"7\",\"1 0 0 -1\"\n\"0\",\"\"\n\"11\",\"11\"\n",
           "Forms (1)\n\nn\tdigits\tnote\n7\t'1 0 0 -1\t[1]\n0\t\t\n11\t11\t\n",
           "| n | digits |\n| - | --- |\n| 7 | 1 0 0 -1 |\n| 0 | |\n| 11 | 11 |\n",
           "n  digits\n7  1  0  0 -1\n0\nn  digits\n11 11 # joined\n",
           "n,digits\n#N/A,1 0 0 -1\n0,\n11,11\n",
       }) {
    CAPTURE(table);
    CHECK(output_of("sternmul check --input - --order msb --csv | cut -d, -f1", table) ==
          "n\n7\n0\n11\n");
  }
}

TEST_CASE("check drops no damaged row") {
  const std::string check = "sternmul check --input - --equals 7";
  CHECK(shell(check, "n,digits\n7,1 0 0 -1\n#N/A,1 1\n").status == 1);
  check_refused(check, "line 3: a spreadsheet's error", "n,digits\n7,1 1 1\n7,#NAME?\n");
  check_refused(check, "line 3: a spreadsheet's error", "digits,n\n1 1 1,7\n#N/A,7\n");
  check_refused(check, "line 2: a spreadsheet's error", "1 1 1\n#N/A\n");
  check_refused(check, "line 3: the header has 2 columns", "n,digits\n7,1 1 1\n#N/A\n");
  check_refused(check, "line 2: the digits are missing", "n,digits\n7,\n");
  check_refused(check, "line 4: expected a digit", "n;digits\n7;1 1 1\n\n7;1 x\n");
  check_refused(check, "found no form", "n,digits\n");
}

TEST_CASE("check does not take a line of source code for a header") {
  CHECK(output_of("sternmul check --input - --equals 7 --strict --csv | cut -d, -f1",
                  "def f(n, digits, width):\n    return [1, 1, 1] #TODO!\n") == "n\n7\n");
}
