// ECDSA, as FIPS 186-5, section 6.4, defines it. `S` is the field of the order.
#pragma once

#include <sternmul/ecmul/ecdsa.hpp>

#include "kernels/backend_traits.hpp"
#include "kernels/fixed_base.hpp"
#include "protocol/ecdsa_digest.hpp"
#include "protocol/ecdsa_recovery.hpp"

namespace sternmul::detail::STERNMUL_ISA {

/// `commitment` is the nonce times the generator.
template <class C, Field S>
Status ecdsa_respond(const SecretScalar<C>& key, ByteSpan digest, const S& nonce_inverse,
                     const Point<C>& commitment, EcdsaSignature<C>& signature) {
  signature = {};
  if (digest.empty()) return Status::bad_length;
  // A refusal is public, and so is the signature.
  if (any_vartime(made_public(is_zero(Access::limbs(key))))) return Status::scalar_out_of_range;

  const S r = S::from_natural(Access::x(commitment));
  const S response =
      S::from_natural(digest_integer<C>(digest)) + product(r, S::from_natural(Access::limbs(key)));
  const S s = product(response, nonce_inverse);
  if (any_vartime(made_public(is_zero(r) | is_zero(s)))) return Status::unusable_nonce;

  store_limbs(made_public(r.to_natural()), ByteOrder::big_endian, signature.r);
  store_limbs(made_public(s.to_natural()), ByteOrder::big_endian, signature.s);
  return Status::ok;
}

/// What a claim comes to: the x of u G + v Q must be r modulo n.
template <class C>
struct EcdsaEquation {
  SignedLimbs<C> u;
  SignedLimbs<C> v;
  Limbs<C> r;
};

/// Items that share one inversion.
inline constexpr std::size_t ecdsa_items_at_once = 32;

/// A claim that is malformed gets u = v = 0, whose sum is infinity and verifies nothing.
template <class C, Field S>
[[gnu::noinline]] void derive_equations_vartime(In<EcdsaClaim<C>> claims,
                                                EcdsaEquation<C>* equations) {
  std::array<S, ecdsa_items_at_once> inverses;
  std::array<S, ecdsa_items_at_once> scratch;
  for (std::size_t i = 0; i < claims.size(); ++i) {
    Limbs<C> s;
    load_limbs(claims[i].signature.r, ByteOrder::big_endian, equations[i].r);
    load_limbs(claims[i].signature.s, ByteOrder::big_endian, s);
    const Mask is_well_formed =
        in_key_range<C>(equations[i].r) & in_key_range<C>(s) & ~is_zero(Access::y(claims[i].key));
    inverses[i] =
        any_vartime(is_well_formed) && !claims[i].digest.empty() ? S::from_natural(s) : S{};
  }
  invert_all<S>({inverses.data(), claims.size()}, scratch.data(), Timing::variable);
  for (std::size_t i = 0; i < claims.size(); ++i) {
    const S digest = S::from_natural(digest_integer<C>(claims[i].digest));
    equations[i].u = {product(digest, inverses[i]).to_natural(), 0};
    equations[i].v = {product(S::from_natural(equations[i].r), inverses[i]).to_natural(), 0};
  }
}

/// Compares without an inversion: x is r or r + n, whichever of those are below p.
template <class C, Field F>
typename F::Word x_matches_vartime(const Fraction<F>& point, const EcdsaEquation<C>* equations,
                                   Run run) {
  using Word = typename F::Word;
  auto matches = F::Mask::none();
  for (const Limbs<C>& offset : {Limbs<C>{}, C::n}) {
    std::array<Limbs<C>, F::lanes> candidates;
    const auto is_coordinate = is_odd(gather_word<Word>([&](std::size_t lane) -> Limb {
      Limbs<C>& x = candidates[lane];
      if (add_carry(x, equations[run.item(lane)].r, offset) == 0 && any_vartime(less(x, C::p))) {
        return 1;
      }
      x = {};
      return 0;
    }));
    if (!any_vartime(is_coordinate)) break;
    const F x = gather_field<F, limb_count<C>>([&](std::size_t lane) { return candidates[lane]; });
    matches = matches | (is_coordinate & is_zero(F(product(x, point.z) - point.x)));
  }
  return to_bit<Word>(matches & ~is_zero(point.z));
}

/// `sum(u, v, keys)` gives u G + v Q for spans of one item a lane.
template <CurveGroup G, Field S, class C = typename G::Curve, class PairSum>
void verify_ecdsa_vartime(In<EcdsaClaim<C>> claims, Out<Verdict> verdicts, const PairSum& sum) {
  constexpr std::size_t lanes = lane_count<typename G::Word>;
  for (std::size_t done = 0; done < claims.size(); done += ecdsa_items_at_once) {
    const auto some = claims.subspan(done, std::min(ecdsa_items_at_once, claims.size() - done));
    std::array<EcdsaEquation<C>, ecdsa_items_at_once> equations;
    derive_equations_vartime<C, S>(some, equations.data());
    for_each_run<typename G::Word>(some.size(), [&](Run run) {
      std::array<SignedLimbs<C>, lanes> u{};
      std::array<SignedLimbs<C>, lanes> v{};
      std::array<Point<C>, lanes> keys;
      for (std::size_t lane = 0; lane < run.size; ++lane) {
        u[lane] = equations[run.first + lane].u;
        v[lane] = equations[run.first + lane].v;
        keys[lane] = some[run.first + lane].key;
      }
      const auto point = sum(u.data(), v.data(), In<Point<C>>(keys.data(), run.size));
      const auto matches = x_matches_vartime<C>(G::fraction(point), equations.data(), run);
      for (std::size_t lane = 0; lane < run.size; ++lane) {
        verdicts[done + run.first + lane] =
            lane_of(matches, lane) != 0 ? Verdict::valid : Verdict::invalid;
      }
    });
  }
}

template <class Traits>
requires Weierstrass<typename Traits::Curve>
class Ecdsa {
  using C = typename Traits::Curve;
  using S = typename Traits::OrderField;
  using FixedBaseGroup = typename Traits::FixedBaseGroup;

  static Status sign(const SecretScalar<C>& key, ByteSpan digest, const SecretScalar<C>& nonce,
                     EcdsaSignature<C>& signature) {
    const Point<C> commitment =
        to_point<FixedBaseGroup>(FixedBase<FixedBaseGroup>::secret_product(
                                     nonce, FixedWindow<FixedBaseGroup>::of_generator()),
                                 Timing::constant);
    const S nonce_inverse = inverse(S::from_natural(Access::limbs(nonce)), Timing::constant);
    return ecdsa_respond(key, digest, nonce_inverse, commitment, signature);
  }

  static void sign_batch(In<SecretScalar<C>> keys, In<ByteSpan> digests, In<SecretScalar<C>> nonces,
                         Out<EcdsaSignature<C>> signatures, Out<Status> statuses) {
    for (std::size_t done = 0; done < keys.size(); done += ecdsa_items_at_once) {
      const std::size_t count = std::min(ecdsa_items_at_once, keys.size() - done);
      std::array<Point<C>, ecdsa_items_at_once> commitments;
      FixedBase<FixedBaseGroup>::mul(nonces.subspan(done, count),
                                     FixedWindow<FixedBaseGroup>::of_generator(),
                                     {commitments.data(), count});
      std::array<S, ecdsa_items_at_once> inverses;
      std::array<S, ecdsa_items_at_once> scratch;
      for (std::size_t i = 0; i < count; ++i) {
        inverses[i] = S::from_natural(Access::limbs(nonces[done + i]));
      }
      invert_all<S>({inverses.data(), count}, scratch.data(), Timing::constant);
      for (std::size_t i = 0; i < count; ++i) {
        statuses[done + i] = ecdsa_respond(keys[done + i], digests[done + i], inverses[i],
                                           commitments[i], signatures[done + i]);
      }
    }
  }

  template <CurveGroup G>
  static void verify_vartime(In<EcdsaClaim<C>> claims, Out<Verdict> verdicts) {
    verify_ecdsa_vartime<G, S>(claims, verdicts, VariableBase<G>::pair_vartime);
  }

  static Verdict verify_prepared_vartime(const EcdsaClaim<C>& claim, WindowTables windows) {
    Verdict verdict{};
    verify_ecdsa_vartime<FixedBaseGroup, S>(one(claim), one(verdict),
                                            typename FixedBase<FixedBaseGroup>::Pair{windows});
    return verdict;
  }

 public:
  static constexpr EcdsaKernels<C> kernels{
      .sign = sign,
      .sign_batch = sign_batch,
      .verify_vartime = vectors_then_singles<Traits, verify_vartime<typename Traits::VectorGroup>,
                                             verify_vartime<typename Traits::SingleGroup>>,
      .verify_prepared_vartime = verify_prepared_vartime,
      .recover_vartime = KeyRecovery<Traits>::recover_vartime};
};

}  // namespace sternmul::detail::STERNMUL_ISA
