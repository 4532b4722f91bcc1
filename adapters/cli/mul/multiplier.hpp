// Every way to multiply, ours or a peer's, behind one signature: integers and bytes in, bytes out.
#pragma once

#include <gmpxx.h>

#include <functional>
#include <optional>
#include <sternmul/ecmul/detail/any_curve.hpp>
#include <string>
#include <vector>

namespace sternmul::cli {

using Bytes = std::vector<std::uint8_t>;
using detail::Refusal;
using detail::SubgroupCheck;

struct Task {
  /// The memory that it holds.
  [[nodiscard]] std::size_t bytes() const {
    return point.size() + mpz_size(scalar.get_mpz_t()) * sizeof(mp_limb_t);
  }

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

/// The sum of the products' points, which are valid.
using Adder = std::function<Bytes(std::span<const Product>)>;

/// The sum of many tasks' products, in bounded memory.
class Sum {
 public:
  virtual ~Sum() = default;

  /// After a refusal the total means nothing.
  [[nodiscard]] virtual std::optional<Refusal> add(std::span<const Task> tasks) = 0;
  [[nodiscard]] virtual Bytes total() = 0;
};

/// Another library's arithmetic on a curve. It takes only points that are valid.
struct Peer {
  std::string name{};
  Multiplier multiply{};
  Adder add{};
};

/// How a curve's points are written.
struct PointShape {
  /// They are equal if there is one encoding.
  std::size_t compressed_size;
  std::size_t uncompressed_size;
  std::size_t coordinate_bytes;
  /// The encoding for x followed by y. Empty on Edwards curves and on G2.
  std::function<Bytes(const Bytes&)> from_coordinates{};
};

/// What can be done on one curve.
struct CurveMethods {
  std::string name;
  PointShape shape;
  std::function<Multiplier(Recoder)> by_chain;
  std::function<std::unique_ptr<Sum>(Threads)> start_sum;
  /// These three are empty on a curve that only OpenSSL knows. The first reads no task's scalar.
  std::function<Multiplier(const AdditionChain&)> by_steps{};
  Multiplier fastest{};
  Multiplier constant_time{};
  /// Empty on a G2. It has only a name if this build of OpenSSL lacks the curve.
  Peer peer{};
};

/// One of ours by any of its names, or else one of OpenSSL's. Throws BadInput.
CurveMethods find_curve(std::string_view name, SubgroupCheck check = SubgroupCheck::run);

/// The names of our curves, with spaces between.
const std::string& own_curve_names();

/// Of k's shortest optimal form and its wNAFs of widths 3 to 6, the first with fewest operations.
std::vector<Digit> cheapest_chain(const mpz_class& k);

/// |n|, most significant byte first, in at least `size` bytes.
Bytes magnitude_bytes(const mpz_class& n, std::size_t size = 0);

/// The least residue that is not negative.
mpz_class residue(const mpz_class& n, const mpz_class& modulus);

}  // namespace sternmul::cli
