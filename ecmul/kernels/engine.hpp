// The kernels, written once for any representation of a curve's points.
#pragma once

#include "codec/edwards.hpp"
#include "codec/ristretto.hpp"
#include "codec/sec1.hpp"
#include "group/edwards.hpp"
#include "group/jacobian.hpp"
#include "mul/comb.hpp"
#include "mul/regular_pair.hpp"
#include "mul/straus.hpp"
#include "protocol/ecdsa.hpp"
#include "protocol/ed25519.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// The usual coordinates of a curve, over a field.
template <class C, class F>
using GroupOver = std::conditional_t<Weierstrass<C>, Jacobian<C, F>, Edwards<C, F>>;

template <class C, class F>
using CodecOver = std::conditional_t<
    Weierstrass<C>, Sec1Codec<C, F>,
    std::conditional_t<C::form == CurveForm::edwards, EdwardsCodec<C, F>, RistrettoCodec<C, F>>>;

/// Kernels for points that come without a table. `S` is the field of the order.
template <CurveGroup G, Field S>
struct VariableBase {
  using C = typename G::Curve;
  using Element = typename G::Element;
  static constexpr std::size_t lanes = lane_count<typename G::Word>;
  /// Also true of a group that spreads one point across them.
  static constexpr bool uses_lanes = lane_count<typename G::Index> > 1;

  static void mul(In<SecretScalar<C>> scalars, In<Point<C>> points, Out<Point<C>> products) {
    compute_points<G>(products, Timing::constant, [&](Run run) {
      const auto scalar_at = [&](std::size_t lane) {
        return SignedLimbs<C>{Access::limbs(scalars[run.item(lane)]), 0};
      };
      return regular_product(scalar_at, Base<G>::load(points, run), Timing::constant);
    });
  }

  static void mul_vartime(In<PublicScalar<C>> scalars, In<Point<C>> points,
                          Out<Point<C>> products) {
    compute_points<G>(products, Timing::variable, [&](Run run) {
      const Base<G> base = Base<G>::load(points, run);
      const auto scalar_at = [&](std::size_t lane) { return to_signed(scalars[run.item(lane)]); };
      if constexpr (lanes == 1) {
        return chain_product_vartime(scalar_at(0), base);
      } else {
        return regular_product(scalar_at, base, Timing::variable);
      }
    });
  }

  static void mul_each_vartime(const PublicScalar<C>& scalar, In<Point<C>> points,
                               Out<Point<C>> products) {
    compute_points<G>(products, Timing::variable, [&](Run run) {
      return chain_product_vartime(to_signed(scalar), Base<G>::load(points, run));
    });
  }

  /// u G + v Q, for one item a lane.
  [[gnu::noinline]] static Element pair_vartime(const SignedLimbs<C>* u, const SignedLimbs<C>* v,
                                                In<Point<C>> q) {
    if constexpr (lanes == 1) {
      return chain_pair_vartime(*u, *v, Base<G>::load(q[0]));
    } else {
      return regular_pair_vartime<G>(u, v, q);
    }
  }

  static Point<C> straus_vartime(In<PublicScalar<C>> scalars, In<Point<C>> points) {
    if constexpr (lanes == 1) {
      return to_point<G>(straus_chains_vartime<G>(scalars, points), Timing::variable);
    } else {
      return to_point<G>(straus_lanes_vartime<G>(scalars, points), Timing::variable);
    }
  }

  static Point<C> buckets_vartime(In<PublicScalar<C>> scalars, In<Point<C>> points) {
    return to_point<G>(BucketSum<G>(scalars, points).sum_vartime(), Timing::variable);
  }

  static Point<C> evaluate_vartime(In<Digit> chain, const Point<C>& point, ChainCost& cost) {
    const Base<G> base = Base<G>::load(point);
    ChainGroup<G> group;
    auto evaluation = evaluate_chain_vartime(group, chain, G::lift(base.addend));
    base.correct(evaluation.value);
    cost = evaluation.cost;
    return to_point<G>(evaluation.value, Timing::variable);
  }

  static Point<C> mul_add_vartime(const PublicScalar<C>& u, const PublicScalar<C>& v,
                                  const Point<C>& q) {
    const SignedLimbs<C> signed_u = to_signed(u);
    const SignedLimbs<C> signed_v = to_signed(v);
    return to_point<G>(pair_vartime(&signed_u, &signed_v, one(q)), Timing::variable);
  }

  static void ecdsa_vartime(In<EcdsaClaim<C>> claims, Out<Verdict> verdicts) {
    verify_ecdsa_vartime<G, S>(claims, verdicts, pair_vartime);
  }

  static void ed25519_vartime(In<Ed25519Claim> claims, Ed25519Rules rules, Out<Verdict> verdicts) {
    using Verifier = Ed25519Verifier<G, S>;
    // Halving adds a square root and a gcd outside the lanes, which pays against slow doublings.
    if constexpr (!uses_lanes) {
      for (std::size_t i = 0; i < claims.size(); ++i) {
        verdicts[i] = Verifier::verify_by_halves_vartime(claims[i], rules);
      }
    } else {
      Verifier::verify_vartime(claims, rules, Keys::encoded, verdicts, pair_vartime);
    }
  }

  static void install(Kernels<C>& kernels) {
    kernels.mul = mul;
    kernels.mul_vartime = mul_vartime;
    kernels.mul_each_vartime = mul_each_vartime;
    kernels.mul_add_vartime = mul_add_vartime;
    kernels.multi_mul_vartime = straus_vartime;
    kernels.evaluate_vartime = evaluate_vartime;
    if constexpr (Weierstrass<C>) kernels.ecdsa_vartime = ecdsa_vartime;
    if constexpr (std::same_as<C, Edwards25519>) kernels.ed25519_vartime = ed25519_vartime;
  }
};

/// Kernels for points that have a comb.
template <CurveGroup G, Field S>
struct FixedBase {
  using C = typename G::Curve;
  using Element = typename G::Element;
  static constexpr std::size_t lanes = lane_count<typename G::Word>;

  static void mul(In<SecretScalar<C>> scalars, Comb comb, Out<Point<C>> products) {
    compute_points<G>(products, Timing::constant, [&](Run run) {
      std::array<Limbs<C>, lanes> own;
      for (std::size_t i = 0; i < run.size; ++i) own[i] = Access::limbs(scalars[run.first + i]);
      return CombTable<G>(comb).multiply({own.data(), run.size}, Timing::constant);
    });
  }

  static void mul_vartime(In<PublicScalar<C>> scalars, Comb comb, Out<Point<C>> products) {
    compute_points<G>(products, Timing::variable, [&](Run run) {
      std::array<SignedLimbs<C>, lanes> own;
      for (std::size_t i = 0; i < run.size; ++i) own[i] = to_signed(scalars[run.first + i]);
      return CombTable<G>(comb).multiply_vartime({own.data(), run.size});
    });
  }

  static Point<C> mul_add_vartime(const PublicScalar<C>& u, const PublicScalar<C>& v, Comb comb) {
    const SignedLimbs<C> signed_u = to_signed(u);
    const SignedLimbs<C> signed_v = to_signed(v);
    return to_point<G>(Pair{comb}(&signed_u, &signed_v, {}), Timing::variable);
  }

  static Verdict ecdsa_vartime(const EcdsaClaim<C>& claim, Comb comb) {
    Verdict verdict{};
    verify_ecdsa_vartime<G, S>(one(claim), one(verdict), Pair{comb});
    return verdict;
  }

  static Verdict ed25519_vartime(const Ed25519Claim& claim, Ed25519Rules rules, Comb comb) {
    Verdict verdict{};
    Ed25519Verifier<G, S>::verify_vartime(one(claim), rules, Keys::prepared, one(verdict),
                                          Pair{comb});
    return verdict;
  }

  static Status ecdsa_sign(const SecretScalar<C>& key, ByteSpan digest,
                           const SecretScalar<C>& nonce, EcdsaSignature<C>& signature) {
    const CombTable<G> comb(CombTable<G>::of_generator());
    const Point<C> commitment =
        to_point<G>(comb.multiply(one(Access::limbs(nonce)), Timing::constant), Timing::constant);
    return ecdsa_respond<C, S>(key, digest, nonce, commitment, signature);
  }

  static void install(Kernels<C>& kernels) {
    kernels.comb_blocks = CombTable<G>::blocks;
    kernels.build_comb = CombTable<G>::build;
    kernels.generator_comb = CombTable<G>::of_generator;
    kernels.mul_comb = mul;
    kernels.mul_comb_vartime = mul_vartime;
    kernels.mul_add_comb_vartime = mul_add_vartime;
    if constexpr (Weierstrass<C>) {
      kernels.ecdsa_sign = ecdsa_sign;
      kernels.ecdsa_comb_vartime = ecdsa_vartime;
    }
    if constexpr (std::same_as<C, Edwards25519>) kernels.ed25519_comb_vartime = ed25519_vartime;
  }

 private:
  /// u G + v Q for one item, where the comb is Q's.
  struct Pair {
    Comb comb;

    [[gnu::noinline]] Element operator()(const SignedLimbs<C>* u, const SignedLimbs<C>* v,
                                         In<Point<C>> /*q*/) const {
      Element sum = CombTable<G>(CombTable<G>::of_generator()).multiply_vartime({u, 1});
      G::add(sum, CombTable<G>(comb).multiply_vartime({v, 1}), Timing::variable);
      return sum;
    }
  };
};

}  // namespace sternmul::detail::STERNMUL_ISA
