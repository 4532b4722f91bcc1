// Inputs for the drop-ins, and the comparison with libsecp256k1.
#pragma once

#include <gmpxx.h>

#include "support/catch.hpp"
#include "support/oracles/secp256k1_twins.hpp"

namespace sternmul::test::twins {

inline mpz_class order() {
  return mpz_class("fffffffffffffffffffffffffffffffebaaedce6af48a03bbfd25e8cd0364141", 16);
}

inline mpz_class prime() { return (mpz_class(1) << 256) - (mpz_class(1) << 32) - 977; }

inline Bytes bytes32(const mpz_class& value) {
  const Bytes digits = bytes_from_hex(value.get_str(16));
  return Bytes(32 - digits.size()) + digits;
}

inline mpz_class integer_of(std::span<const std::uint8_t> bytes) {
  return mpz_class(hex_of(bytes), 16);
}

inline Bytes random32(std::size_t seed) { return digest_of("SHA-256", bytes32(seed)); }

inline std::vector<mpz_class> edge_values() {
  const mpz_class n = order();
  const mpz_class p = prime();
  return {0,         1,     2, p - n - 1, p - n, n / 2,
          n / 2 + 1, n - 1, n, n + 1,     p,     (mpz_class(1) << 256) - 1};
}

inline bool is_product(Call call) { return call == Call::ecdh || call == Call::tweak_mul; }

/// Cases that succeed, each under its own key. Products share their scalar.
inline Cases ordinary_cases(Call call, std::size_t count) {
  Cases cases;
  for (std::size_t i = 0; i < count; ++i) {
    cases.push_back(valid_case(call, random32(2 * i), random32(is_product(call) ? 1 : 2 * i + 1)));
  }
  return cases;
}

inline Case ordinary_case(Call call) { return ordinary_cases(call, 1)[0]; }

/// Requires that the route does what the host does, and returns that.
inline Effects check_route(Route route, Call call, const Cases& cases, Hash hash = Hash::none) {
  CAPTURE(route, call, hash, cases.size());
  Effects host = run(Route::host, call, cases, hash);
  const Effects ours = run(route, call, cases, hash);
  REQUIRE(ours.results == host.results);
  REQUIRE(ours.complaints == host.complaints);
  REQUIRE((ours == host));
  return host;
}

/// Alone, and in each of eight lanes among ordinary cases. Returns what the host does with it.
inline Effects check_everywhere(Call call, const Case& odd, Hash hash = Hash::none) {
  static const std::array ordinary{ordinary_case(calls[0]), ordinary_case(calls[1]),
                                   ordinary_case(calls[2]), ordinary_case(calls[3]),
                                   ordinary_case(calls[4])};
  INFO(hex_of(odd.memory));
  Case neighbour = ordinary.at(static_cast<std::size_t>(call));
  if (is_product(call) && odd.places[message]) {
    const auto scalar = odd.memory.begin() + static_cast<std::ptrdiff_t>(*odd.places[message]);
    neighbour.put(message, Bytes(scalar, scalar + 32));
  } else if (is_product(call)) {
    neighbour.places[message].reset();
  }
  Cases cases(16, neighbour);
  for (const std::size_t i : {0U, 2U, 4U, 6U, 9U, 11U, 13U, 15U}) cases[i] = odd;
  check_route(Route::batch, call, cases, hash);
  return check_route(Route::single, call, {odd}, hash);
}

}  // namespace sternmul::test::twins
