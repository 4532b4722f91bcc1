// The values in a row of results.
#pragma once

#include <gmpxx.h>

#include <concepts>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include <sternmul/recoding/addition_chain.hpp>
#include <sternmul/recoding/digits.hpp>

namespace sternmul::cli {

/// What a column holds, which settles its JSON type and its alignment.
enum class Kind {
  integer,  ///< n, a rank, a count or a sum, of any size: a decimal string in JSON
  number,   ///< a length, a weight, zeros or a measurement: a number in JSON
  text,
  list,  ///< digits, integers, steps or Records: an array in JSON, and last in a table
};

struct Column {
  std::string_view name;
  Kind kind;
};

/// A cost. It shows two decimal places, or as many as it has.
struct Millionths {
  std::uint64_t count;
};

struct Cell;

/// A small table inside one cell: an array of objects in JSON, and "a:b:c d:e:f" elsewhere.
struct Records {
  std::vector<Column> columns;
  /// Row after row.
  std::vector<Cell> cells;
};

/// A view of one value, which must outlive it. Digits come least significant first.
struct Cell {
  template <std::signed_integral T>
  Cell(T n) : value(std::int64_t{n}) {}
  template <std::unsigned_integral T>
  Cell(T n) : value(std::uint64_t{n}) {}
  /// Shown to two decimal places.
  Cell(double x) : value(x) {}
  Cell(Millionths x) : value(x) {}
  Cell(const mpz_class& n) : value(&n) {}
  Cell(std::string_view text) : value(text) {}
  Cell(const std::string& text) : value(std::string_view(text)) {}
  Cell(const char* text) : value(std::string_view(text)) {}
  Cell(std::span<const Digit> digits) : value(digits) {}
  Cell(std::span<Digit> digits) : value(std::span<const Digit>(digits)) {}
  Cell(const std::vector<Digit>& digits) : value(std::span(digits)) {}
  Cell(std::span<const mpz_class> integers) : value(integers) {}
  Cell(const std::vector<mpz_class>& integers) : value(std::span(integers)) {}
  Cell(std::span<const ChainStep> steps) : value(steps) {}
  Cell(std::span<const std::uint32_t> indices) : value(indices) {}
  Cell(const Records& records) : value(&records) {}

  std::variant<std::int64_t, std::uint64_t, double, const mpz_class*, std::string_view,
               std::span<const Digit>, std::span<const mpz_class>, std::span<const ChainStep>,
               std::span<const std::uint32_t>, Millionths, const Records*>
      value;
};

/// "double", "add" or "subtract".
std::string_view operation_name(ChainOperation operation);

/// Appends the cell as a table shows it: lists with spaces, digits most significant first.
void append_text(std::string& text, const Cell& cell);

}  // namespace sternmul::cli
