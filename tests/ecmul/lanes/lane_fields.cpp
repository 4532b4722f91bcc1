#include "lane_fields.hpp"

#include "../field/moduli.hpp"

#ifdef STERNMUL_AVX2_LANES
#include "lanes/field29.hpp"
#else
#include "lanes/fp2_products.hpp"
#endif

namespace sternmul::detail::STERNMUL_ISA {
namespace {

/// This unit's field, and the most that it takes.
template <class M>
struct Limits {
#ifdef STERNMUL_AVX2_LANES
  using F = Field29<M>;
  using R = Radix29<M>;
  static constexpr std::size_t l = std::min(R::max_weight / 2, R::max_bound);
  static constexpr std::size_t k = 2;
  static constexpr std::size_t m = l;
  static constexpr std::size_t w = 0;

  static F product(const F& a, const F& b) { return a * b; }
  static F largest_sum(const F& a, const F& b) { return mul_sub(times<m>(a), b, times<m>(b), b); }
  static F scaled_terms(const F& a, const F& b) {
    return scaled<largest_scale>(a - b) + scaled<largest_scale>(Bounded<M, 2>(a * b));
  }
#else
  using F = Field52<M>;
  using R = LaneRadix<M>;
  static constexpr std::size_t l = std::min<std::size_t>(R::operand_limit / 2, 16);
  static constexpr std::size_t k = l;
  static constexpr std::size_t m = R::widest_range / 4;
  static constexpr std::size_t w = R::operand_limit / 2;

  [[gnu::noinline]] static Unreduced<M, 0, 2> product(const F& a, const F& b) { return a * b; }
  static F largest_sum(const F& a, const F& b) {
    return times<m>(product(a, b)) - times<m>(product(b, b));
  }
  static F scaled_terms(const F& a, const F& b) {
    return scaled<largest_scale>(as_operand(a - b)) +
           Unreduced<M, 0, 1>{R::scale(product(a, b).limbs, Lanes{largest_scale})};
  }
#endif
};

#ifdef STERNMUL_AVX2_LANES
template <class M>
using WithSummedOperands = M;
#endif

template <class M>
constexpr int non_residue = 0;
#ifndef STERNMUL_AVX2_LANES
template <class M>
constexpr int non_residue<WithSummedOperands<M>> = field_test::non_residue_of<M>;
#endif

template <class M>
constexpr bool scales = std::same_as<M, PrimeOf<Edwards25519>>;

template <class T>
T read(const LimbRows& rows) {
  T value;
  for (std::size_t i = 0; i < word_count<Lanes, T>; ++i) {
    set_word(value, i, word_of<Lanes>(rows[i], 0));
  }
  return value;
}

template <class T>
void write(const T& value, LimbRows& rows) {
  for (std::size_t i = 0; i < word_count<Lanes, T>; ++i) {
    set_word(rows[i], 0, word_of<Lanes>(value, i));
  }
}

/// The operations whose products share a reduction.
template <class M, class L = Limits<M>>
void apply_fused(LaneOperation operation, const LaneArguments& arguments, LimbRows& out) {
  using F = typename L::F;
  const auto widened = [&](std::size_t i) { return times<L::w>(read<F>(arguments[i])); };
  const auto a = widened(0), b = widened(1), c = widened(2), d = widened(3);
  if (operation == LaneOperation::fused) return write<F>(mul_sub(a, b, c, d), out);
  if (operation == LaneOperation::fused_square) return write<F>(mul_sub_square(a, b, c), out);
#ifndef STERNMUL_AVX2_LANES
  if constexpr (non_residue<M> != 0) {
    using Widened = Fp2<std::remove_const_t<decltype(a)>, non_residue<M>>;
    // A square adds the parts, and a sum of the widest would not compile.
    const Fp2<F, non_residue<M>> narrow{read<F>(arguments[0]), read<F>(arguments[1])};
    Fp2<F, non_residue<M>> result = Widened{a, b} * Widened{c, d};
    if (operation >= LaneOperation::real_square) result = square(times<4>(narrow));
    const bool is_real =
        operation == LaneOperation::real_product || operation == LaneOperation::real_square;
    write(is_real ? result.c0 : result.c1, out);
  }
#endif
}

template <class M, class L = Limits<M>>
void apply(LaneOperation operation, const LaneArguments& arguments, LimbRows& out) {
  using F = typename L::F;
  const F a = read<F>(arguments[0]);
  const F b = read<F>(arguments[1]);
  switch (operation) {
    case LaneOperation::add:
      return write<F>(a + b, out);
    case LaneOperation::subtract:
      return write<F>(a - b, out);
    case LaneOperation::negate:
      return write<F>(-a, out);
    case LaneOperation::halve:
      return write<F>(half(a), out);
    case LaneOperation::multiply:
      return write<F>(L::product(a, b), out);
    case LaneOperation::square:
      return write<F>(square(a), out);
    case LaneOperation::square_of_sum:
      return write<F>(square(times<4>(-a)), out);
    case LaneOperation::largest_operands:
      return write<F>(times<L::k>(a) * -times<L::l>(b), out);
    case LaneOperation::largest_sum:
      return write(L::largest_sum(a, b), out);
    case LaneOperation::scaled:
      if constexpr (scales<M>) write(L::scaled_terms(a, b), out);
      return;
    case LaneOperation::invert:
      return write(invert(a), out);
    case LaneOperation::is_zero:
      return write(to_bit<Lanes>(is_zero(a)), out);
    case LaneOperation::to_natural:
      return write(a.to_natural(), out);
    case LaneOperation::from_natural:
      return write(F::from_natural(read<Words<Lanes, M::value.size()>>(arguments[0])), out);
    default:
      if constexpr (L::w != 0) apply_fused<M>(operation, arguments, out);
  }
}

template <class M, class L = Limits<M>>
constexpr LaneSubject subject{.prime = M::value.data(),
                              .words = M::value.size(),
                              .lanes = L::F::lanes,
                              .radix = L::R::radix,
                              .limbs = L::R::size,
                              .is_montgomery = !L::R::folds,
                              .scales = scales<M>,
                              .non_residue = non_residue<M>,
                              .kl = L::k* L::l,
                              .m = L::m,
                              .w = L::w,
                              .apply = apply<M>};

/// 2^141 - 9.
struct ShortFoldingPrime {
  static constexpr auto value = from_hex<3>("1fff ffffffffffffffff fffffffffffffff7");
};

struct JustPastFiveLimbs {
  static constexpr auto value =
      from_hex<5>("1 ffffffffffffffff ffffffffffffffff ffffffffffffffff ffffffffffffffa3");
};

}  // namespace

using namespace field_test;

constinit const LaneSubject lane_subjects[] = {
    subject<PrimeOf<P256>>,
    subject<PrimeOf<P384>>,
    subject<PrimeOf<P521>>,
    subject<PrimeOf<Secp256k1>>,
    subject<PrimeOf<Edwards25519>>,
    subject<PrimeOf<BrainpoolP256r1>>,
    subject<PrimeOf<BrainpoolP384r1>>,
    subject<PrimeOf<BrainpoolP512r1>>,
    subject<PrimeOf<Bls12381G1>>,
    subject<WithSummedOperands<PrimeOf<Bls12381G2>>>,
    subject<PrimeOf<Bn254G1>>,
    subject<WithSummedOperands<PrimeOf<Bn254G2>>>,
    subject<TinyPrime>,
    subject<FullLimbPrime>,
    subject<ShortFoldingPrime>,
    subject<P192Prime>,
    subject<P224Prime>,
    subject<WithSummedOperands<P224Prime>>,
    subject<Below256Prime>,
    subject<JustPastFiveLimbs>,
    subject<Curve41417Prime>,
};

}  // namespace sternmul::detail::STERNMUL_ISA
