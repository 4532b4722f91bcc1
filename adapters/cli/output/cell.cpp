#include "output/cell.hpp"

#include <fmt/core.h>

#include <array>
#include <charconv>
#include <cstring>

namespace sternmul::cli {
namespace {

struct TextWriter {
  std::string& text;

  void operator()(std::integral auto n) const {
    std::array<char, 24> digits{};
    const char* end = std::to_chars(digits.data(), digits.data() + digits.size(), n).ptr;
    text.append(digits.data(), static_cast<std::size_t>(end - digits.data()));
  }

  void operator()(double x) const { text += fmt::format("{:.2f}", x); }
  void operator()(std::string_view words) const { text += words; }

  void operator()(const mpz_class* n) const {
    if (n->fits_slong_p()) return (*this)(n->get_si());
    const std::size_t start = text.size();
    text.resize(start + mpz_sizeinbase(n->get_mpz_t(), 10) + 2);
    text.resize(start + std::strlen(mpz_get_str(&text[start], 10, n->get_mpz_t())));
  }

  void operator()(std::span<const Digit> digits) const {
    for (std::size_t i = digits.size(); i-- > 0;) {
      if (digits[i] == 0) {
        text += '0';
      } else {
        (*this)(digits[i]);
      }
      if (i > 0) text += ' ';
    }
  }

  void operator()(std::span<const mpz_class> integers) const {
    for (std::size_t i = 0; i < integers.size(); ++i) {
      if (i > 0) text += ' ';
      (*this)(&integers[i]);
    }
  }

  void operator()(Millionths x) const {
    text += fmt::format("{}.{:06}", x.count / 1'000'000, x.count % 1'000'000);
    for (int places = 6; places > 2 && text.back() == '0'; --places) text.pop_back();
  }

  void operator()(std::span<const std::uint32_t> indices) const {
    for (std::size_t i = 0; i < indices.size(); ++i) {
      text.append(i > 0 ? " " : "").append(std::to_string(indices[i]));
    }
  }

  void operator()(std::span<const ChainStep> steps) const {
    for (const ChainStep& step : steps) {
      if (&step != steps.data()) text += ' ';
      text += fmt::format("{}:{}:{}", operation_name(step.operation), step.first, step.second);
    }
  }

  void operator()(const Records* records) const {
    for (std::size_t i = 0; i < records->cells.size(); ++i) {
      if (i > 0) text += i % records->columns.size() == 0 ? ' ' : ':';
      append_text(text, records->cells[i]);
    }
  }
};

}  // namespace

std::string_view operation_name(ChainOperation operation) {
  if (operation == ChainOperation::twice) return "double";
  return operation == ChainOperation::add ? "add" : "subtract";
}

void append_text(std::string& text, const Cell& cell) { std::visit(TextWriter{text}, cell.value); }

}  // namespace sternmul::cli
