#include <memory>

#include "integers.hpp"

using namespace sternmul::test;

namespace {

using ReadChain = std::unique_ptr<sternmul_chain, decltype(&sternmul_chain_free)>;

ReadChain read_by(decltype(&sternmul_chain_from_acc) read, const char* text) {
  sternmul_chain* chain = nullptr;
  REQUIRE(read(text, &chain) == STERNMUL_OK);
  return {chain, sternmul_chain_free};
}

mpz_class magnitude_of_chain(const ReadChain& chain) {
  int negative = 0;
  return integer_output([&](std::uint8_t* out, std::size_t* room) {
    return sternmul_chain_value(chain.get(), out, room, &negative);
  });
}

}  // namespace

TEST_CASE("a stored chain is read, or refused with its cause") {
  CHECK(magnitude_of_chain(read_by(sternmul_chain_from_steps, "double:0:5 subtract:1:0")) == 31);
  CHECK(magnitude_of_chain(read_by(sternmul_chain_from_acc, "a = 2*1 + 1\nreturn a << 3 + a")) ==
        27);
  sternmul_chain* chain = nullptr;
  CHECK(sternmul_chain_from_acc("a = 2*1\nreturn b", &chain) == STERNMUL_INVALID_ARGUMENT);
  CHECK(std::string_view(sternmul_last_error()) == "line 2: the name b is not defined above");
  CHECK(sternmul_chain_from_steps("double:0:70000", &chain) == STERNMUL_LIMIT_EXCEEDED);
  CHECK(sternmul_chain_from_steps(nullptr, &chain) == STERNMUL_INVALID_ARGUMENT);
  CHECK(sternmul_chain_from_acc("return 1", nullptr) == STERNMUL_INVALID_ARGUMENT);
  CHECK(chain == nullptr);
}

TEST_CASE("a chain's source follows its style") {
  const ReadChain chain = read_by(sternmul_chain_from_steps, "double:0:4 add:1:0 double:2:5");
  sternmul_source_style style{};
  const auto has = [&](std::string_view part) {
    const std::vector<char> text = sized_output<char>([&](char* out, std::size_t* room) {
      return sternmul_chain_styled_source(chain.get(), STERNMUL_SOURCE_C, &style, out, room);
    });
    return std::string_view(text.data()).find(part) != std::string_view::npos;
  };
  CHECK(has("static void chain(element *result, const element *x)"));
  const sternmul_chain_costs costs{2, 2, 1, 4, 1};
  style = {"f", "fe", STERNMUL_RUNS_FUSED, 1, &costs};
  CHECK(has("static void f(fe *result, const fe *x)"));
  CHECK(has("fe_square_n_multiply(&t1, x, 4, x);"));
  CHECK(has("fe_square_n_compressed(result, &t1, 5);"));

  std::size_t size = 0;
  const auto status_of = [&](int language, const sternmul_source_style* given) {
    return sternmul_chain_styled_source(chain.get(), language, given, nullptr, &size);
  };
  CHECK(status_of(4, &style) == STERNMUL_INVALID_ARGUMENT);
  CHECK(status_of(STERNMUL_SOURCE_C, nullptr) == STERNMUL_INVALID_ARGUMENT);
  style.runs = 3;
  CHECK(status_of(STERNMUL_SOURCE_C, &style) == STERNMUL_INVALID_ARGUMENT);
}
