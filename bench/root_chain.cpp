// Our emitted chain for (p - 3)/4 on BLS12-381, beside sliding windows over the same two kernels.
#include "root_chain.hpp"

#include <gmpxx.h>

#include <algorithm>
#include <random>
#include <vector>

#include <sternmul/ecmul/curves/bls12_381_g1.hpp>

#define STERNMUL_ISA root_chain
#include "field/moduli.hpp"
#include "field/portable.hpp"
#undef STERNMUL_ISA

#include "harness.hpp"

namespace sternmul::bench {
namespace {

using RootField = detail::root_chain::PortableField<detail::root_chain::PrimeOf<Bls12381G1>>;

}  // namespace

// Not inlined, so that both sides run the same instructions.
[[gnu::noinline]] void Fp381_square_n(Fp381* r, const Fp381* a, int count) {
  *r = square_repeatedly(RootField{*a}, static_cast<std::size_t>(count)).limbs;
}

[[gnu::noinline]] void Fp381_multiply(Fp381* r, const Fp381* a, const Fp381* b) {
  *r = (RootField{*a} * RootField{*b}).limbs;
}

namespace {

/// Left to right, with the windows found beforehand and a table up to the greatest of them.
class SlidingWindows {
 public:
  static constexpr std::size_t max_width = 8;

  SlidingWindows(const mpz_class& n, std::size_t width) {
    const std::string bits = n.get_str(2);
    std::size_t done = 0;
    for (std::size_t start = 0; start != bits.npos; start = bits.find('1', done)) {
      const std::size_t end = bits.rfind('1', start + width - 1) + 1;
      const std::size_t entry = std::stoul(bits.substr(start, end - start), nullptr, 2) / 2;
      windows_.push_back({static_cast<int>(end - done), entry});
      last_entry_ = std::max(last_entry_, entry);
      done = end;
    }
    trailing_zeros_ = static_cast<int>(bits.size() - done);
  }

  [[nodiscard]] std::size_t multiplications() const { return last_entry_ + windows_.size() - 1; }

  void operator()(Fp381* result, const Fp381* x) const {
    std::array<Fp381, std::size_t{1} << (max_width - 1)> odd_powers;
    odd_powers[0] = *x;
    Fp381_square_n(result, x, 1);
    for (std::size_t i = 0; i < last_entry_; ++i) {
      Fp381_multiply(&odd_powers[i + 1], &odd_powers[i], result);
    }
    *result = odd_powers[windows_[0].entry];
    for (std::size_t i = 1; i < windows_.size(); ++i) {
      Fp381_square_n(result, result, windows_[i].squarings);
      Fp381_multiply(result, result, &odd_powers[windows_[i].entry]);
    }
    if (trailing_zeros_ > 0) Fp381_square_n(result, result, trailing_zeros_);
  }

 private:
  struct Window {
    int squarings;
    std::size_t entry;
  };

  std::vector<Window> windows_;
  std::size_t last_entry_ = 0;
  int trailing_zeros_ = 0;
};

mpz_class integer_of_limbs(const Fp381& limbs) {
  mpz_class n;
  mpz_import(n.get_mpz_t(), limbs.size(), -1, sizeof limbs[0], 0, 0, limbs.data());
  return n;
}

Timing measure_root_chain() {
  const mpz_class p = integer_of_limbs(Bls12381G1::p);
  const mpz_class exponent = (p - 3) / 4;
  SlidingWindows windows(exponent, 1);
  for (std::size_t width = 2; width <= SlidingWindows::max_width; ++width) {
    SlidingWindows wider(exponent, width);
    if (wider.multiplications() < windows.multiplications()) windows = std::move(wider);
  }

  std::mt19937_64 random(381);
  std::vector<Fp381> inputs(pool_size);
  for (Fp381& x : inputs) {
    std::generate(x.begin(), x.end(), std::ref(random));
    x = RootField::from_natural(x).limbs;
  }
  const auto residue = [](const Fp381& a) { return integer_of_limbs(RootField{a}.to_natural()); };
  const auto agree_on = [&](const Fp381& x) {
    mpz_class power = residue(x);
    mpz_powm(power.get_mpz_t(), power.get_mpz_t(), exponent.get_mpz_t(), p.get_mpz_t());
    Fp381 ours, theirs;
    emitted_root(&ours, &x);
    windows(&theirs, &x);
    return residue(ours) == power && residue(theirs) == power;
  };
  const auto side = [&](const auto& power) {
    return Side{[&](std::size_t i) {
      Fp381 result;
      power(&result, &inputs[i % inputs.size()]);
      keep(result);
    }};
  };
  return measure({.agree = [&] { return std::all_of(inputs.begin(), inputs.end(), agree_on); },
                  .ours = side(emitted_root),
                  .peer = side(windows)});
}

const Rows root_chain_rows([] {
  add_row("recoding/emitted_root_381", "sliding windows on the same kernels", measure_root_chain);
});

}  // namespace
}  // namespace sternmul::bench
