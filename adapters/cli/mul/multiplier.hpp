// Every way to multiply, ours or a peer's, behind one signature: integers and bytes in, bytes out.
#pragma once

#include <gmpxx.h>

#include <functional>
#include <optional>
#include <sternmul/ecmul/chain.hpp>
#include <string>
#include <vector>

namespace sternmul::cli {

using Bytes = std::vector<std::uint8_t>;

struct Task {
  mpz_class scalar;
  /// Empty for the generator.
  Bytes point;
};

struct Product {
  Bytes point;
  /// Set by those that run a chain.
  ChainCost cost;
  /// Why the task's point was refused, if it was.
  Status status = Status::ok;
};

/// Gives each task its product. Several threads may call one at once.
using Multiplier = std::function<void(std::span<const Task>, std::span<Product>)>;

using Recoder = std::function<std::vector<Digit>(const mpz_class&)>;

/// What can be done on one curve.
struct CurveMethods {
  std::string name;
  std::function<Multiplier(Recoder)> by_chain;
  /// These two are empty on a curve that only OpenSSL knows.
  Multiplier fastest{};
  Multiplier constant_time{};
  std::string peer_name{};
  Multiplier peer{};
};

/// One of ours by any of its names, or else one of OpenSSL's. Throws BadInput.
CurveMethods find_curve(std::string_view name);

/// The names of our curves, with spaces between.
const std::string& own_curve_names();

/// Of k's shortest optimal form and its wNAFs of widths 3 to 6, the first with fewest operations.
std::vector<Digit> cheapest_chain(const mpz_class& k);

/// |n|, most significant byte first, in at least `size` bytes.
Bytes magnitude_bytes(const mpz_class& n, std::size_t size = 0);

/// The least residue that is not negative.
mpz_class residue(const mpz_class& n, const mpz_class& modulus);

}  // namespace sternmul::cli
