// A sum of public multiples of keys.
#include <cerrno>
#include <optional>
#include <stdexcept>
#include <sternmul/ecmul/residue.hpp>
#include <sternmul/recoding/detail/thread_storage.hpp>
#include <vector>

#include "host.hpp"
#include "runs.hpp"

namespace sternmul::secp256k1 {
namespace {

/// Only the host can reach the context's callback, so it is asked for a product. The key is null
/// or no point, or else the scalar is null.
void report_illegal(const secp256k1_context* context, const secp256k1_pubkey* key,
                    const unsigned char* scalar) {
  static constexpr std::array<unsigned char, item_bytes> in_range{1};
  secp256k1_pubkey zeroed{};
  [[maybe_unused]] const int result = secp256k1_ec_pubkey_tweak_mul(
      context, key != nullptr ? &zeroed : nullptr, scalar != nullptr ? in_range.data() : nullptr);
}

std::nullopt_t out_of_memory() {
  errno = ENOMEM;
  return std::nullopt;
}

std::optional<Point<Secp256k1>> sum_vartime(const secp256k1_context* context,
                                            const secp256k1_pubkey* const* keys,
                                            const unsigned char* const* scalars,
                                            std::size_t count) try {
  if (!detail::secure_thread_storage()) return out_of_memory();
  std::vector<Point<Secp256k1>> points(count);
  std::vector<PublicScalar<Secp256k1>> factors(count);
  for (std::size_t i = 0; i < count; ++i) {
    points[i] = read_key(entry(keys, i));
    if (points[i].is_identity() || entry(scalars, i) == nullptr) {
      report_illegal(context, entry(keys, i), entry(scalars, i));
      return std::nullopt;
    }
    const auto factor = PublicResidue<Secp256k1>::decode({scalars[i], item_bytes});
    if (!factor) return std::nullopt;
    factors[i] = factor.value();
  }
  return multi_mul_vartime<Secp256k1>(factors, points);
} catch (const std::bad_alloc&) {
  return out_of_memory();
} catch (const std::length_error&) {
  return out_of_memory();
}

}  // namespace

extern "C" int sternmul_secp256k1_ec_pubkey_tweak_mul_sum_vartime(
    const secp256k1_context* ctx, secp256k1_pubkey* sum, int* is_infinity,
    const secp256k1_pubkey* const* pubkeys, const unsigned char* const* tweaks32, size_t count) {
  if (is_infinity != nullptr) *is_infinity = 0;
  if (sum == nullptr) {
    report_illegal(ctx, nullptr, nullptr);
    return 0;
  }
  const std::optional<Point<Secp256k1>> total = sum_vartime(ctx, pubkeys, tweaks32, count);
  if (write_key(total.value_or(Point<Secp256k1>{}), *sum)) return 1;
  if (!total || is_infinity == nullptr) return 0;
  *is_infinity = 1;
  return 1;
}

}  // namespace sternmul::secp256k1
