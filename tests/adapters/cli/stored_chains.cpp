#include "shell.hpp"
#include "support/catch.hpp"

using namespace sternmul::testing;

namespace {

const std::string chain_header = "n,doublings,additions,temporaries,steps\n";
const std::string row_of_31 = "31,5,1,1,double:0:5 subtract:1:0\n";
const std::string read_as_csv = "sternmul chain --read - --csv ";

using FileCases = std::initializer_list<std::pair<std::string, std::string>>;

}  // namespace

TEST_CASE("chain --read takes back all that chain prints") {
  const std::string search = "sternmul chain 1 0 -1000 2^70+5 --effort 1 ";
  const std::string csv = output_of(search + "--csv");
  for (const char* format : {"", "--csv", "--json", "--integers hex", "--csv --integers powers"}) {
    CHECK(output_of(read_as_csv + "--strict",
                    output_of("sternmul chain --read - " + std::string(format), csv)) == csv);
  }
  CHECK(output_of("sternmul chain -1000 --read - --emit go", csv) ==
        output_of("sternmul chain -1000 --effort 1 --emit go"));
  const std::string joint = output_of("sternmul chain 18 50 75 89 --together --effort 1 --csv");
  for (const char* format : {"", "--csv", "--json"}) {
    CHECK(output_of("sternmul chain --read - " + std::string(format) + " | " + read_as_csv +
                        "--strict 18 50 75 89",
                    joint) == joint);
  }
}

TEST_CASE("chain --read takes a file as spreadsheets and other tools save it") {
  for (const char* file :
       {"\xef\xbb\xbfN;Steps;\r\n\"31,00\";\"Double:0:5 subtract:1:0\";\r\n;;\r\n",
        "steps\tnote\tn\ndouble:0:5  subtract:1:0\tours\t'31\n",
        "| n | steps |\n|---|---|\n| 3.1E+01 | double:0:5 subtract:1:0 |\n",
        "{\n \"n\": 31,\n \"steps\": [\n  [\"double\", 0, 5],\n  [\"subtract\", 1, 0]\n ]\n}\n",
        "# kept\ndouble:0:5 subtract:1:0\n"}) {
    CHECK(output_of(read_as_csv + "--strict", file) == chain_header + row_of_31);
  }
  CHECK(output_of(read_as_csv + "--strict", "n = 1 << 2\nreturn n + 1\n") ==
        chain_header + "5,2,1,1,double:0:2 add:1:0\n");
  CHECK(output_of(read_as_csv + "--strict", "n,steps\n\"1,024\",double:0:10\n") ==
        chain_header + "1024,10,0,1,double:0:10\n");
}

TEST_CASE("chain --read has a note for what is doubtful, which --strict refuses") {
  // 2^64 is 18446744073709551616.
  for (const auto& [file, note] : FileCases{
           {"n,steps\n1.84467E+19,double:0:64\n", "line 2: n is rounded"},
           {"n;steps\n1,845E+19;double:0:64\n", "line 2: n is rounded"},
           {"n,steps\n18446744073709600000,double:0:64\n", "line 2: n is rounded"},
           {"n,doublings,steps\n2^64,63,double:0:64\n", "line 2: the steps have another number"},
           {"Our chains\nn,steps\n2^64,double:0:64\n", "line 2 is the header"}}) {
    const Ran ran = shell(read_as_csv, file);
    CHECK(ran.out == chain_header + "18446744073709551616,64,0,1,double:0:64\n");
    CHECK(contains(ran.err, note));
    check_refused(read_as_csv + "--strict", note, file);
  }
}

TEST_CASE("chain --read costs a chain") {
  const auto cost = [](const std::string& options) {
    return output_of(
        "sternmul chain --read - --json " + options +
            R"( | python3 -c 'import json; print(float(json.loads(input())["cost"]))')",
        "double:0:40 add:1:0 double:2:4");
  };
  CHECK(cost("--cost 0.5:3") == "25.0\n");
  CHECK(cost("--compressed-cost 6:0.25") == "21.0\n");
}

TEST_CASE("chain --read refuses bad input with its line and cause") {
  for (const auto& [file, cause] :
       FileCases{{"", "line 1: the file holds no chain"},
                 {"45\n", "line 1: no chain starts here"},
                 {chain_header, "line 1: the table holds no chain"},
                 {"n,digits\n5,1 0 1\n", "line 1: no column is named steps"},
                 {chain_header + row_of_31 + "33,5,1,1,double:0:5",
                  "line 3: the steps give '32', but n is '33'"},
                 {"n,steps\n-32,double:0:5\n", "line 2: the steps give '32', but n is '-32'"},
                 {"n,steps\n1.84469E+19,double:0:64\n", "line 2: the steps give"},
                 {"n,steps\n1.84467E+18,double:0:64\n", "line 2: the steps give"},
                 {"n,steps\n18446744073709500001,double:0:64\n", "line 2: the steps give"},
                 {"n,steps\n1.00,double:0:2 add:1:0 double:2:2 add:3:2 double:4:2\n",
                  "line 2: the steps give"},
                 {"n,steps\n,double:0:5\n", "line 2: n is missing"},
                 {"n,steps\n#NAME?,double:0:5\n", "line 2: a spreadsheet's error value"},
                 {"n,steps\n33,double:0:5 add:1:\n", "line 2: step 2 of 2 is none of"},
                 {"n,results,steps\n2 3,1 2,double:0:1\n", "line 2: result 2 is past"},
                 {"n,results,steps\n2,1 0,double:0:1\n", "line 2: n lists 1, but results lists 2"},
                 {R"({"n":"2"})", "line 1: the object has no member named steps"},
                 {R"({"n":"2","steps":[["double",0,1.5]]})", "line 1: step 1 of 1 is none of"},
                 {R"({"n":"2","steps":[["double",0,null,1]]})", "line 1: step 1 of 1 is none of"},
                 {R"({"n":"2","steps":[["double",0,1])", "line 1: malformed JSON"},
                 {"a = 2*1\nreturn a + b\n", "line 2: the name b is not defined above"}}) {
    check_refused(read_as_csv, "standard input, " + cause, file);
  }
  const std::string file = chain_header + row_of_31;
  check_refused(read_as_csv + "33", "line 2: the steps give '31', not '33'", file);
  check_refused(read_as_csv + "--no-subtraction", "line 2: the chain subtracts", file);
  check_refused(read_as_csv + "--max-temporaries 1", "line 1: the chain's temporaries, 2,",
                "double:0:1 double:1:3 add:2:1");
  check_refused(read_as_csv + "--effort 2", "cannot be used together", file);
  check_refused("sternmul chain --read - --emit c", "give the integer N of one", file + row_of_31);
}
