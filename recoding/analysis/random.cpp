#include <sys/random.h>

#include <algorithm>
#include <bit>
#include <cerrno>
#include <random>
#include <stdexcept>
#include <sternmul/recoding/integer.hpp>
#include <sternmul/recoding/random.hpp>
#include <system_error>
#include <utility>

namespace sternmul {
namespace {

[[noreturn]] void refuse_empty_draw() {
  throw std::invalid_argument("a random integer needs a positive bound");
}

}  // namespace

RandomSource::RandomSource(Fill fill) : fill_(std::move(fill)) {
  if (!fill_) throw std::invalid_argument("a random source needs a function to call");
}

RandomSource RandomSource::system() {
  return RandomSource{[](std::span<std::uint8_t> bytes) {
    if (getentropy(bytes.data(), bytes.size()) != 0) {
      throw std::system_error(errno, std::generic_category(), "the system's random source failed");
    }
  }};
}

RandomSource RandomSource::seeded(std::uint64_t seed) {
  return RandomSource{[engine = std::mt19937_64{seed}](std::span<std::uint8_t> bytes) mutable {
    for (std::size_t at = 0; at < bytes.size(); at += 8) {
      const std::uint64_t bits = engine();
      for (std::size_t i = 0; i < 8; ++i) bytes[at + i] = static_cast<std::uint8_t>(bits >> 8 * i);
    }
  }};
}

std::uint64_t RandomSource::word() {
  if (used_ == buffer_.size()) {
    fill_(buffer_);
    used_ = 0;
  }
  std::uint64_t bits = 0;
  for (std::size_t i = 0; i < 8; ++i) bits |= std::uint64_t{buffer_[used_ + i]} << 8 * i;
  used_ += 8;
  return bits;
}

void RandomSource::draw_below(std::span<const std::uint64_t> bound, std::span<std::uint64_t> out) {
  // At least half of all draws are accepted, so a working source fails with probability 2^-256.
  constexpr int attempts = 256;
  for (int attempt = 0; attempt < attempts; ++attempt) {
    for (std::uint64_t& limb : out) limb = word();
    out.back() >>= std::countl_zero(bound.back());
    if (std::lexicographical_compare(out.rbegin(), out.rend(), bound.rbegin(), bound.rend()))
      return;
  }
  throw std::runtime_error("the random source is stuck: 256 draws in a row were out of range");
}

mpz_class RandomSource::below(const mpz_class& bound) {
  if (bound <= 0) refuse_empty_draw();
  const std::span<const Limb> limbs = magnitude_limbs(bound);
  const auto size = static_cast<mp_size_t>(limbs.size());
  mpz_class drawn;
  draw_below(limbs, {mpz_limbs_write(drawn.get_mpz_t(), size), limbs.size()});
  mpz_limbs_finish(drawn.get_mpz_t(), size);
  return drawn;
}

std::uint64_t RandomSource::word_below(std::uint64_t bound) {
  if (bound == 0) refuse_empty_draw();
  std::uint64_t drawn = 0;
  draw_below({&bound, 1}, {&drawn, 1});
  return drawn;
}

}  // namespace sternmul
