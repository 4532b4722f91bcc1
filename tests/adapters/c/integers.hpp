// Integers and outputs of the C interface, and brute-force measures to hold them against.
#pragma once

#include <gmpxx.h>
#include <sternmul/sternmul.h>

#include "support/bytes.hpp"
#include "support/catch.hpp"

namespace sternmul::test {

inline mpz_class magnitude_of(std::span<const std::uint8_t> bytes) {
  return mpz_class("0" + hex_of(bytes), 16);
}

/// Owns the bytes of a sternmul_integer.
class CInteger {
 public:
  explicit CInteger(const mpz_class& n)
      : bytes_(n == 0 ? Bytes{} : bytes_from_hex(mpz_class(abs(n)).get_str(16))),
        integer_{bytes_.data(), bytes_.size(), n < 0 ? 1 : 0} {}
  CInteger(const CInteger&) = delete;

  operator const sternmul_integer*() const { return &integer_; }
  sternmul_integer operator*() const { return integer_; }

 private:
  Bytes bytes_;
  sternmul_integer integer_;
};

/// Asks `call(out, size)` for the length, checks that less room is refused, and gets the output.
template <class T, class Call>
std::vector<T> sized_output(const Call& call) {
  std::size_t length = 0;
  REQUIRE(call(nullptr, &length) == STERNMUL_OK);
  std::vector<T> out(length + 1, 99);
  std::size_t size = length - 1;
  if (length > 0) {
    CHECK(call(out.data(), &size) == STERNMUL_BUFFER_TOO_SMALL);
    CHECK((size == length && out[0] == 99));
  }
  size = length;
  REQUIRE(call(out.data(), &size) == STERNMUL_OK);
  CHECK((size == length && out.back() == 99));
  out.pop_back();
  return out;
}

template <class Call>
mpz_class integer_output(const Call& call) {
  return magnitude_of(sized_output<std::uint8_t>(call));
}

struct Optimum {
  std::size_t weight;
  unsigned long forms;
};

/// The least weight and M, by trying both signs for each odd remainder.
inline Optimum optimum_by_trial(long n) {
  if (std::abs(n) <= 1) return {static_cast<std::size_t>(std::abs(n)), 1};
  if (n % 2 == 0) return optimum_by_trial(n / 2);
  const Optimum down = optimum_by_trial(n - 1);
  const Optimum up = optimum_by_trial(n + 1);
  const std::size_t least = std::min(down.weight, up.weight);
  return {least + 1, (down.weight == least ? down.forms : 0) + (up.weight == least ? up.forms : 0)};
}

inline bool last_error_has(std::string_view text) {
  return std::string_view(sternmul_last_error()).find(text) != std::string_view::npos;
}

}  // namespace sternmul::test
