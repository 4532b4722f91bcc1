#include "shell.hpp"
#include "support/catch.hpp"

using namespace sternmul::testing;
using namespace std::string_literals;

namespace {

const std::string read_integers = "sternmul info --input - --csv | tail -n +2 | cut -d, -f1";
const std::string three_integers = "45\n-7\n29793968203157093288\n";

}  // namespace

TEST_CASE("a file reads the same however it was saved") {
  for (const std::string file : {
           "45\n-7\n29793968203157093288",
           "\ufeff45\r\n-7\r\n29793968203157093288\r\n\x1a",
           "45\r-7\r29793968203157093288\r",
           "# caf\xe9\n\n 0x2D\xc2\xa0\n\t\n\"-7\" # why\n'29793968203157093288;;\n",
           "Scalar\n45\n-7\nScalar\n=\"29793968203157093288\"\n",
           "Values of n, 2024\n,,\nid,K,note\n1,45,\n2,-7,#2\n,,\n3,29793968203157093288,\n",
           "note,k\n\"a, \"\"b\"\"\nc\",45\n,-7\n,\"29793968203157093288\"\n",
           "sep=;\n#;\"n\";cost\n1;45;1,5\n2; -7 ;2,5\n3;29793968203157093288;3\n",
           "k\tscalar\tn\n1\t45\t\n2\t-7\t\n\t29793968203157093288\t1\n",
           "n,w\n45,1\n\xef\xbb\xbfn,w\n-7,2 # joined, twice\n29793968203157093288,3\n",
           "\u201c45\u201d\n\u2018-7\u2019\n29793968203157093288\n",
           "note,k\n\"\u201ca\u201d, b\",45\n\u201cc,-7\n,29793968203157093288\n",
           "{\"\u201c\":1,\"n\":45}\n{\"n\":-7}\n{\"n\":29793968203157093288}\n",
           "| id | n |\n| --- | ---: |\n| a | 45 |\n| b | -7 |\n| c | 29793968203157093288 |\n",
           "#!/bin/keys\n#why?\n####\n45\n-7\n29793968203157093288\n",
           "{\"scalar\":45,\"more\":{\"n\":1}}\n{\"k\":\"-7\"}\n{\"n\":29793968203157093288}\n",
       }) {
    CAPTURE(file);
    CHECK(output_of(read_integers, file) == three_integers);
  }
  for (const std::string encoding : {"UTF-16", "UTF-16LE", "UTF-16BE", "UTF-32"}) {
    const std::string convert = "iconv -f UTF-8 -t " + encoding + " | ";
    CHECK(output_of(convert + read_integers, "caf\xc3\xa9\r\nn\r\n" + three_integers) ==
          three_integers);
  }
}

TEST_CASE("lines and characters may straddle the blocks of a file") {
  CHECK(output_of("{ for _ in 1 2; do printf '#%032761d\\360\\237\\230\\200\\r\\n' 0; done;"
                  "  seq 30000 | sed 's/$/\\r/'; } | iconv -f UTF-8 -t UTF-16 > f;"
                  "< f " +
                  read_integers + " | cmp - <(seq 30000) && echo same") == "same\n");
}

TEST_CASE("the command reads its own output") {
  for (const std::string command : {"info", "recode"}) {
    for (const std::string format : {"", "--csv", "--json"}) {
      std::string script = "sternmul ";
      script.append(command).append(" 45 0 -7 ").append(format).append(" | ");
      CHECK(output_of(script + read_integers) == "45\n0\n-7\n");
      check_refused(script + "sternmul info --hex --input -", "leave --hex out");
    }
  }
}

TEST_CASE("the command's decimal output is never read as hex") {
  for (const std::string command : {"stern 45", "weights 45 --digits 7", "table --bits 5"}) {
    check_refused("sternmul " + command + " --csv | sternmul info --hex --input -", "leave --hex");
  }
}

TEST_CASE("hex files read as openssl and the standards print them") {
  CHECK(output_of("sternmul info --hex --input - --csv | cut -d, -f1",
                  "    00:01:\n    00:00\n10\n0000 FFFF\n") == "n\n65536\n16\n65535\n");
  const std::string hex = "sternmul info --hex --input -";
  check_refused(hex, "line 1: the hex is cut off", "00:01:\n");
  check_refused(hex, "more than one value", "5\t6\n");
  check_refused(hex, "more than one value", "5 04" + std::string(128, 'a'));
}

TEST_CASE("a damaged or ambiguous file is refused with its line and the cause") {
  for (const auto& [file, cause] : std::initializer_list<std::pair<std::string, std::string>>{
           {"1\n\nc9af\n", "line 3: 'c9af': not a decimal integer; if it is hex, add --hex"},
           {"c9af\n1\n", "line 1: 'c9af'"},
           {"Title\n1\n", "line 1: 'Title'"},
           {"a,b\n1,2\n", "a header with scalar, n or k"},
           {"k,x\r\n1,2\r\n1.16E+77,2\r\n", "line 3: '1.16E+77': scientific"},
           {"k,x\n1,000,2\n", "line 2: the header has 2 columns, but this row has 3"},
           {"id,k,x\n1,2", "this row has 2"},
           {"k\n1,000\n", "thousands"},
           {"k,x\n,2\n", "line 2: the scalar is missing"},
           {"k\n1\n\"\"\n2\n", "line 3: the scalar is missing"},
           {"\"\"\n2\n", "line 1: the scalar is missing"},
           {"k,x\n#N/A,2\n", "line 2: '#N/A': a spreadsheet's error"},
           {"1\n#WERT!\n", "line 2: '#WERT!': a spreadsheet's error"},
           {"k;x\n#SPILL!;2\n", "line 2: '#SPILL!': a spreadsheet's error"},
           {"k  a  b\n1  2  3\n   5  6\n", "line 3: the header has 3 columns, but this row has 2"},
           {"k\n1\n---\n", "line 3: '---'"},
           {"k,x\n\"1\"2,3\n", "spaces between digits"},
           {"k,x\n1,\"open\n2,3\n", "line 2: a quote is not closed"},
           {"name,k\na,1\nTotal,1\n", "line 3: this looks like a row of totals"},
           {"n,k\n1,2\n", "both n and k"},
           {"k,K\n1,2\n", "two columns are named k"},
           {"\n#,n,n\n1,2,3\n", "line 2: two columns are named n"},
           {"2024-01-02\n", "date"},
           {"(5)\n", "negative"},
           {"{\"n\":\"1\"}\n{\"n\":\"2", "line 2: malformed JSON"},
           {"{\"n\":1.5e77}\n", "scientific"},
           {"{\"n\":[1]}\n", "not an integer"},
           {"{\"point\":\"00\"}\n", "no member named"},
           {"[{\"n\":1}]\n", "splits an array"},
           {"12\n3\0\n"s, "line 2: a zero byte"},
           {"\xff\xfe"
            "1\0\n\0\0\xdc"s,
            "line 2: damaged UTF-16"},
           {"\xff\xfe"
            "1\0002"s,
            "middle of a character"},
           {"PK\3\4", "save the sheet as CSV"},
           {"1\n\x1b[2J\n", "'\\x1b[2J'"},
       }) {
    check_refused(
        "cat > keys.csv; sternmul info --input keys.csv 2>&1 >/dev/null |"
        "grep '^sternmul: keys.csv, line ' >&2",
        cause, file);
  }
}

TEST_CASE("what is read but doubtful gets a note") {
  CHECK(contains(shell(read_integers, "").err, "has no rows"));
  CHECK(contains(shell(read_integers, "Title\nk\n1\n").err, "line 2 is the header"));
  CHECK(contains(shell(read_integers, "id,k\n#1,5\n").err, "line 2: rows that start with #"));
  CHECK(contains(shell(read_integers, "id,k\n1,29793968203157100000\n").err, "round"));
  CHECK(contains(shell(read_integers, "1\n29793968203157100000\n").err, "line 2: only zeros"));
  CHECK(shell(read_integers, "# note\nid,k\n1,100000000000000000000\n").err.empty());
}

TEST_CASE("a line may have 1 MiB and no more") {
  const std::string longest = std::string((1 << 20) - 1, ' ') + "5";
  CHECK(output_of(read_integers, longest + "\r\n") == "5\n");
  check_refused("sternmul info --input -", "line 1: past the limit of 1 MiB", ' ' + longest);
  check_refused("sternmul info --input <(yes 1 | tr -d '\\n')", "limit of 1 MiB");
}

TEST_CASE("a file that cannot be read is a failure of I/O") {
  for (const std::string path : {"missing.csv", "."}) {
    const Ran ran = shell("sternmul info --input " + path);
    CHECK(ran.status == 1);
    CHECK(contains(ran.err, "cannot read " + path));
  }
}

TEST_CASE("rows from a slow pipe are answered as they come") {
  CHECK(output_of("coproc sternmul info --input - --json; echo 5 >&${COPROC[1]};"
                  "read -r -t 20 row <&${COPROC[0]}; echo \"${row%%,*}\"") == "{\"n\":\"5\"\n");
}
