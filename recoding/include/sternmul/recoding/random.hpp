// Where sampling gets its randomness. Samples are public values: nothing here is wiped.
#pragma once

#include <gmpxx.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>

namespace sternmul {

/// A stream of random bytes, and exactly uniform integers drawn from it. It reads ahead, so use
/// each source from one thread of one process.
class RandomSource {
 public:
  /// Fills its whole argument with uniform bytes, or throws.
  using Fill = std::function<void(std::span<std::uint8_t>)>;

  /// The caller's own source. Throws std::invalid_argument if `fill` is empty.
  explicit RandomSource(Fill fill);

  /// The operating system's source. Drawing throws std::system_error if that fails.
  static RandomSource system();

  /// A repeatable stream (64-bit Mersenne Twister), the same on every platform.
  static RandomSource seeded(std::uint64_t seed);

  RandomSource(RandomSource&&) = default;
  RandomSource& operator=(RandomSource&&) = default;

  /// 64 uniform bits.
  std::uint64_t word();

  /// A uniform integer in [0, bound). Throws std::invalid_argument unless bound is positive, and
  /// std::runtime_error if the source is stuck.
  mpz_class below(const mpz_class& bound);

  /// As `below`, without allocating. From the same stream it draws the same integer.
  std::uint64_t word_below(std::uint64_t bound);

 private:
  static constexpr std::size_t buffer_bytes = 256;  // the most that getentropy gives at once

  /// Fills `out` with a uniform integer below `bound`, whose top limb is not zero.
  void draw_below(std::span<const std::uint64_t> bound, std::span<std::uint64_t> out);

  Fill fill_;
  std::array<std::uint8_t, buffer_bytes> buffer_{};
  std::size_t used_ = buffer_bytes;
};

}  // namespace sternmul
