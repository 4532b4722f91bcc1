#include <map>
#include <sternmul/recoding/form_check.hpp>

#include "support/catch.hpp"

using namespace sternmul;

namespace {

/// The digits of each form and then a semicolon, or the message that refuses the text.
std::string forms_in(std::string_view text) {
  try {
    std::string all;
    for (const WrittenForm& form : forms_from_text(text)) {
      for (const Digit digit : form.digits) all += std::to_string(digit) + ' ';
      all += ';';
    }
    return all;
  } catch (const std::logic_error& error) {
    return error.what();
  }
}

using FormTexts = std::initializer_list<std::pair<std::string, std::string>>;

}  // namespace

TEST_CASE("a form reads the same in every language") {
  for (const char* text : {
           "static const int8_t naf[4] = {1, 0, 0, -1};",
           "#include <stdint.h>\n/* not {1, 1} */ int a[] = {+1, 0x0, // 5, 6\n 00, -1L,};",
           "#define NAF { 1, 0, \\\n 0, -1 }",
           "#define\tNAF {1, 0, 0, -1}",
           R"(puts("say \"[1, 1]\""); int a[] = {1, 0, 0, -1};)",
           R"(q = "\""; a = [1, 0, 0, -1]; r = "\\")",
           R"(char q = '"'; int a[] = {1, 0, 0, -1}; puts("");)",
           "files = glob('d/*.txt')\nprint('not [1, 1]', 'it\\'s')\nnaf = [1, 0, 0, -1]",
           "const X: &'static [i8] = &[1, 0, 0, -1]; // the others' form",
           "fn f<'a>() { let x = [1, 0, 0, -1]; g::<'a>(x) }",
           "std::array<int, 4> naf{1, 0, 0, -1};\nint f() { return g(1, 2) + naf[0]; }",
           "#[rustfmt::skip]\npub const X: [i8; 4] = [1i8, 0, 0, -1_i8];",
           "const X: &'static [i8] = &[1, 0, 0, -1];\nfn f() -> i8 { if a { 1 } else { 0 } }",
           "let mut room = [0; 65]; let x = vec![1, 0, 0, -1];",
           "var LoopCounter = [4]int8{1, 0, 0, -1}",
           "var room [66]int8\nloop := []int8{\n\t1, 0,\n\t0, -1,\n}",
           "x = [...]int8{1, 0, 0, -1}",
           "'''As [1, 1].'''\nnaf: List[int] = [1, 0,  # it's 7\n  0, -1]",
           "naf = [1, 0, 0, -1]\nprint(naf[0], \"[2, 3]\")",
           "const X: &[u64] = &[4965661367192848881];\nconst NAF: &[i8] = &[1, 0, 0, -1];",
           "[ 1  0  0 -1]",
           "NAF = (1, 0, 0, -1)",
           "np.array([1, 0, 0, -1])",
           R"({"n":"7","digits":[1,0,0,-1],"length":4})",
           "n  length  weight  digits\n2^3-1  4  2  1 0 0 -1\n",
           "n,digits,length,weight\r\n7,1 0 0 -1,4,2\r\n",
           "n,digits,length,weight\n,,,\n7,1 0 0 -1,4,2\n,,,\n",
           "1, 0,\n0, \u22121,\n",
           "1 0 0 -1",
           "1\n0\n0\n-1\n",
           "100-1",
           "+00-",
           "+ 0 0 \u2212",
           "csd = '+00-'",
       }) {
    CAPTURE(text);
    CHECK(forms_in(text) == "1 0 0 -1 ;");
  }
}

TEST_CASE("a text may hold several forms, short ones too") {
  for (const auto& [text, forms] :
       FormTexts{{"a = []\nb = [1]\nc = [\n -32768, 32767]", ";1 ;-32768 32767 ;"},
                 {"int a[1] = {0}; var b = [0]int8{}; c := [1]int8{-1}", "0 ;;-1 ;"},
                 {"int jsf[2][3] = {{1, 0, 1}, {0, -1}};", "1 0 1 ;0 -1 ;"},
                 {"int padded[4] = {1, -1};", "1 -1 0 0 ;"},
                 {"rank  digits\n0  1 0 -1\n1  1 1\nrank  digits\n0\n", "1 0 -1 ;1 1 ;;"},
                 {"1 0 -1\r1 1\r", "1 0 -1 ;1 1 ;"},
                 {"+0\n-0\n", "1 0 ;-1 0 ;"},
                 {"1 0 -3\n1 1\n", "1 0 -3 ;1 1 ;"}}) {
    CAPTURE(text);
    CHECK(forms_in(text) == forms);
  }
  CHECK(forms_from_text("/*\n*/ a = [1, 0]\n\nb = [1,\n1]")[1].line == 4);
  CHECK(forms_from_text("1 0\r\n\r1 1")[1].line == 3);
}

TEST_CASE("a damaged form is refused with its line and the cause") {
  std::string many;
  for (int i = 0; i < 300; ++i) many += "int a[65537] = {1, 0};";
  for (const auto& [text, cause] :
       FormTexts{{"", "found no form"},
                 {"x = [ONE, 0, -1]", "found no form"},
                 {"x = [1, 0\n -1]", "line 2: expected a comma"},
                 {"x = [1 0, -1]", "line 1: expected a comma"},
                 {"x = [1, 4965661367192848881]", "line 1: a digit does not fit"},
                 {"x = [1, ..., 0]", "expected a digit"},
                 {"x = [1,, 0]", "expected a digit"},
                 {"x = [1, 0.5]", "not an integer"},
                 {"x = {1, 010}", "octal"},
                 {"x = [1, 32768]", "does not fit in 16 bits"},
                 {"\nx = [1, 0,", "line 2: the array is not closed"},
                 {"x = [1, 0] /* ", "a comment is not closed"},
                 {"x = [0] * 5 + [1, 0]", "joined or repeated"},
                 {"x = pad + [1, 0]", "joined or repeated"},
                 {"const X: [i8; 3] = [1, 0];", "declared with 3 digits, but has 2"},
                 {"int x[1] = {1, 0};", "declared with 1 digits, but has 2"},
                 {"45", "expected digits such as"},
                 {"1 0-1", "expected a space"},
                 {"n,digits\n1,1,1", "line 2: the row does not have"},
                 {"int x[99999999999] = {1, 0};", "limit of 65,537 digits"},
                 {many, "limit of 2^24 digits"}}) {
    CAPTURE(text.substr(0, 60), forms_in(text));
    CHECK(forms_in(text).find(cause) != std::string::npos);
  }
}

TEST_CASE("a report agrees with a search of all short forms") {
  struct Trial {
    std::vector<Digit> digits;  // the most significant first
    long value = 0;
    std::pair<std::size_t, std::size_t> weight_and_length{};
  };
  std::vector<Trial> trials;
  std::map<long, std::pair<std::size_t, std::size_t>> best;
  for (int code = 0; code < 6561; ++code) {
    Trial& trial = trials.emplace_back();
    auto& [weight, length] = trial.weight_and_length;
    for (int rest = code, place = 0; place < 8; ++place, rest /= 3) {
      const auto digit = static_cast<Digit>(rest % 3 - 1);
      trial.digits.push_back(digit);
      trial.value = 2 * trial.value + digit;
      weight += digit != 0 ? 1 : 0;
      length += weight > 0 ? 1 : 0;
    }
    auto& least = best.try_emplace(trial.value, trial.weight_and_length).first->second;
    least = std::min(least, trial.weight_and_length);
  }
  for (const Trial& trial : trials) {
    if (std::abs(trial.value) >= 128) continue;  // its best form may need a ninth digit
    const FormReport report = check_form(trial.digits, DigitOrder::msb_first);
    REQUIRE(report.n == trial.value);
    REQUIRE(std::pair{report.weight, report.length} == trial.weight_and_length);
    REQUIRE(std::pair{report.least_weight, report.least_length} == best[trial.value]);
    REQUIRE(report.is_beaten() == (best[trial.value] != trial.weight_and_length));
  }
}

TEST_CASE("an integer tells the order of its form") {
  const std::vector<Digit> digits{1, 0, 0, -1, 0};
  CHECK(order_giving(digits, 14) == DigitOrder::msb_first);
  CHECK(order_giving(digits, -7) == DigitOrder::lsb_first);
  CHECK(!order_giving(digits, 7));
  CHECK(check_form(digits, DigitOrder::lsb_first).length == 4);
}
