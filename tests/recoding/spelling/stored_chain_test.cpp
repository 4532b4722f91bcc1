#include <sternmul/recoding/chain_search.hpp>
#include <sternmul/recoding/stored_chain.hpp>

#include "support/catch.hpp"

using namespace sternmul;

namespace {

constexpr auto twice = ChainOperation::twice;
constexpr auto add = ChainOperation::add;

using FaultCases = std::initializer_list<std::pair<std::string, std::string>>;

std::string fault_of(AdditionChain (*read)(std::string_view), const std::string& text) {
  try {
    return "gives " + evaluate(read(text)).get_str();
  } catch (const std::invalid_argument& error) {
    return error.what();
  } catch (const std::length_error& error) {
    return std::string("limit: ") + error.what();
  }
}

std::string many_times(const std::string& text, std::size_t count) {
  std::string whole;
  while (count-- > 0) whole += text;
  return whole;
}

}  // namespace

TEST_CASE("stored steps read back") {
  const AdditionChain five({{twice, 0, 2}, {add, 1, 0}});
  for (const char* text : {"double:0:2 add:1:0", " Double:0:2\r\n\t ADD:1:0\n", "d0:2 a1:0"}) {
    CHECK(chain_from_steps(text) == five);
  }
  CHECK(chain_from_steps(" ") == AdditionChain());
  CHECK(evaluate(chain_from_steps("double:0:5 subtract:0:1")) == -31);
  CHECK(chain_from_steps(many_times("a0:0 ", 32768)).additions() == 32768);
}

TEST_CASE("damaged steps are refused with their place and cause") {
  const std::string misshapen = " is none of double:i:count, add:i:j and subtract:i:j";
  for (const auto& [text, fault] :
       FaultCases{{"double:0:2 add:1", "step 2 of 2" + misshapen},
                  {"double:0:2add:1:0", "step 1 of 1" + misshapen},
                  {"double:0:2 triple:1:0 add:1:0", "step 2 of 3" + misshapen},
                  {"add:0:-1", "step 1 of 1" + misshapen},
                  {"double:0:4294967297", "step 1 of 1" + misshapen},
                  {"double:0:2 add:1:2 x", "step 2 of 3 reads a value that is yet to come"},
                  {"double:0:00", "step 1 of 1 doubles no times"},
                  {"double:0:65536", "limit: a value of the chain passes 65536 bits"},
                  {many_times("a0:0 ", 32769), "limit: past the limit of 32768 steps"}}) {
    CHECK(fault_of(chain_from_steps, text) == fault);
  }
}

TEST_CASE("a script of addchain's gives its chain") {
  const AdditionChain chain = chain_from_acc(
      "# 2^16 - 3\r\n"
      "_10 = 2*1\r\n"
      "_11 = 1 + _10\r\n\r\n"
      "x4  = _11 << 2 + _11  // 15\r\n"
      "x8  = x4 shl 0x4 add x4\r\n"
      "return ((x8 << 4 + x4) << 2 + _11) << 2 + 1");
  CHECK(evaluate(chain) == 65533);
  CHECK((chain.doublings() == 15 && chain.additions() == 6));

  CHECK(chain_from_acc("return 1") == AdditionChain());
  CHECK(chain_from_acc("1 + 1") == AdditionChain({{twice, 0, 1}}));
  CHECK(evaluate(chain_from_acc("dbl (1 << 010)")) == 512);
  CHECK(evaluate(chain_from_acc("a = 1 << 3\nb = a\nreturn b << 0 + 1")) == 9);
  // The values are 1, 2, 4, 8, 16 and 32, and then 32 + 4.
  CHECK(chain_from_acc("a = 1 << 5\nreturn a + [2] + [6]") ==
        AdditionChain({{twice, 0, 2}, {twice, 1, 3}, {add, 2, 1}, {twice, 3, 1}}));
  CHECK(evaluate(chain_from_acc("a = 1 << 5\nreturn [3] << 4 + [1] + [7]")) == 128 + 2 + 32);
}

TEST_CASE("a damaged script is refused with its line and cause") {
  for (const auto& [text, fault] : FaultCases{
           {"", "line 1: the script ends before its return"},
           {"a = 2*1\nb = a + 1\n", "line 2: the script ends before its return"},
           {"a = 2*1\nreturn a + c", "line 2: the name c is not defined above"},
           {"a = 2*1\na = 2*a\nreturn a", "line 2: the name a is defined twice"},
           {"a = 1 << 3\nreturn a - 1", "line 2: addchain's scripts cannot subtract"},
           {"a = 1 <<\n3\nreturn a", "line 1: expected a number"},
           {"return 1 << 09", "line 1: expected a number"},
           {"return (1 << 3", "line 1: expected ')'"},
           {"return 3 + 1", "line 1: expected 1, a name or a bracket"},
           {"return 1 << 2 << 3", "line 1: expected + or the end of the line"},
           {"return 2*1 + [2]", "line 1: an index reads a value that is yet to come"},
           {"return 2*1\nreturn 1", "line 2: text follows the result on line 1"},
           {"a = 2*1\nb = 2*a\nreturn a",
            "line 3: the result is not the last value that the script makes"},
           {"return 1 << 65536", "limit: line 1: past the limit of 65536 bits"},
           {"return 1 << 4294967297", "limit: line 1: past the limit of 32 bits for a number"},
           {"a = 1 << 60000\nreturn a << 60000",
            "limit: line 2: a value of the chain passes 65536 bits"},
           {many_times("(", 65), "limit: line 1: past the limit of 64 nested brackets"},
           {"1" + many_times("+1", 32769), "limit: line 1: past the limit of 32768 steps"}}) {
    CHECK(fault_of(chain_from_acc, text) == fault);
  }
}
