// The one place where the tests' vocabulary meets the library's templates.
#pragma once

#include <optional>
#include <stdexcept>

#include <sternmul/ecmul/ecmul.hpp>

#include "support/calls/untyped_call.hpp"

namespace sternmul::test {

template <Curve C>
class TypedCall final : public UntypedCall {
 public:
  TypedCall(const Subject& subject, const Route& route, const Items& items)
      : UntypedCall(subject, route, items) {
    for (std::size_t i = 0; i < size_; ++i) load(i, items[i]);
  }

  void run() override {
    if (route_.way != Way::single || gives(route_.op, Gives::sum)) return run_batch();
    for (std::size_t i = 0; i < size_; ++i) {
      if (route_.width != 0) {
        run_prepared(i, tables_[prepared_[i]].value());
      } else if (gives(route_.op, Gives::scalar)) {
        run_scalar(i);
      } else {
        run_single(i);
      }
    }
  }

  Outcomes outcomes() override {
    points_.check_guard();
    p_.check_guard();
    signatures_.check_guard();
    Outcomes outcomes;
    for (std::size_t i = 0; i < (gives(route_.op, Gives::sum) ? 1 : size_); ++i) {
      if (gives(route_.op, Gives::point) || gives(route_.op, Gives::sum)) {
        encoded_[i] = products()[i].encode(route_.compression);
      }
      if (route_.op == Op::ecdh) put(i, shared_[i].bytes());
      const ByteSpan bytes = encoded_[i].bytes();
      outcomes.push_back(outcome_of(i, {bytes.begin(), bytes.end()}));
    }
    return outcomes;
  }

  std::vector<Memory> secrets() override {
    if (reads(route_.op, Reads::long_bytes) || reads(route_.op, Reads::scalar_bytes)) {
      std::vector<Memory> strings;
      for (Bytes& bytes : raw_) strings.push_back(std::as_writable_bytes(std::span{bytes}));
      return strings;
    }
    if (!has_secret_points()) return {secret_k_.memory(), secret_l_.memory()};
    return {secret_k_.memory(), secret_l_.memory(), p_.memory(), q_.memory()};
  }

  std::vector<Memory> outputs() override {
    return {std::as_writable_bytes(products()), encoded_.memory(), shared_.memory(),
            std::as_writable_bytes(std::span{slots_})};
  }

 private:
  static Point<C> to_point(const Bytes& bytes) {
    if (bytes.empty()) return {};
    if constexpr (PairingGroup<C>) {
      Point<C> point;
      Status status{};
      batch_decode_without_subgroup_check<C>(std::array{ByteSpan{bytes}}, {&point, 1},
                                             {&status, 1});
      return Result(point, status).value();
    }
    return Point<C>::decode(bytes).value();
  }

  static PublicScalar<C> to_public(const mpz_class& value) {
    if (value.fits_slong_p()) return PublicScalar<C>{value.get_si()};
    const auto magnitude = PublicScalar<C>::from_bytes(to_bytes(value, (bit_count(value) + 7) / 8));
    return value < 0 ? -magnitude : magnitude;
  }

  void load(std::size_t i, const Item& item) {
    if (handles_secrets(route_.op) || route_.op == Op::declassify) {
      secret_k_[i] = SecretScalar<C>::from_bytes(secret_bytes(item.k));
      secret_l_[i] = SecretScalar<C>::from_bytes(secret_bytes(item.l));
    } else {
      k_[i] = to_public(item.k);
      l_[i] = to_public(item.l);
    }
    if (ed25519_claims_.empty() || route_.width != 0) p_[i] = to_point(item.p);
    q_[i] = to_point(item.q);
    if (route_.width != 0) {
      std::size_t first = 0;  // with this point
      while (items_[first].p != item.p) ++first;
      if (first == i) tables_[i].emplace(p_[i], Width{route_.width});
      prepared_[i] = first;
    }
    if (route_.op == Op::verify && Weierstrass<C>) {
      claims_[i] = {p_[i], item.digest, EcdsaSignature<C>::decode(item.signature).value()};
    }
    if (route_.op == Op::recover) {
      recoveries_[i] = {item.digest, EcdsaSignature<C>::decode(item.signature).value(),
                        RecoveryId{item.recovery_id}};
    }
  }

  std::span<Point<C>> products() {
    return route_.way == Way::in_place ? p_.all() : std::span{&points_[0], slots()};
  }
  [[nodiscard]] std::size_t slots() const { return std::max<std::size_t>(size_, 1); }

  void run_scalar(std::size_t i) {
    const auto give = [&](const SecretScalar<C>& k) {
      const auto encoded = k.encode(route_.order);
      put(i, encoded.bytes());
    };
    const auto give_residue = [&](const SecretResidue<C>& k) {
      const auto encoded = k.encode(route_.order);
      put(i, encoded.bytes());
    };
    switch (route_.op) {
      case Op::residue_reduce:
        return give_residue(SecretResidue<C>::reduce(raw_[i], route_.order));
      case Op::residue_decode:
        if (const auto k = SecretResidue<C>::decode(raw_[i], route_.order); take_status(i, k)) {
          give_residue(k.value());
        }
        return;
      case Op::residue_formula: {
        const SecretResidue<C> k(secret_k_[i]);
        const SecretResidue<C> l(secret_l_[i]);
        return give_residue(-((k * l + k).inverse() - l));
      }
      case Op::scalar_from_bytes:
        return give(SecretScalar<C>::from_bytes(raw_[i], route_.order));
      case Op::scalar_add:
        return give(secret_k_[i] + secret_l_[i]);
      case Op::scalar_subtract:
        return give(secret_k_[i] - secret_l_[i]);
      case Op::scalar_multiply:
        return give(secret_k_[i] * secret_l_[i]);
      case Op::scalar_negate:
        return give(-secret_k_[i]);
      case Op::scalar_invert:
        return give(secret_k_[i].inverse());
      default:
        if (const auto k = SecretScalar<C>::decode(raw_[i], route_.order); take_status(i, k)) {
          give(k.value());
        }
    }
  }

  bool take_status(std::size_t i, const auto& result) {
    statuses_[i] = result.status();
    return static_cast<bool>(result);
  }

  void run_single(std::size_t i) {
    const auto give = [&](const Point<C>& point) { points_[i] = point; };
    const auto answer = [&](bool yes) { verdicts_[i] = yes ? Verdict::valid : Verdict::invalid; };
    switch (route_.op) {
      case Op::equal:
        return answer(p_[i] == q_[i]);
      case Op::residue_equal:
        return answer(SecretResidue<C>(secret_k_[i]) == SecretResidue<C>(secret_l_[i]));
      case Op::in_subgroup:
        return answer(in_prime_order_subgroup_vartime(p_[i]));
      case Op::mul:
        return give(mul(secret_k_[i], p_[i]));
      case Op::mul_base:
        return give(mul_base(secret_k_[i]));
      case Op::mul_add:
        return give(mul_add(secret_l_[i], secret_k_[i], p_[i]));
      case Op::mul_vartime:
        return give(mul_vartime(k_[i], p_[i]));
      case Op::mul_base_vartime:
        return give(mul_base_vartime(k_[i]));
      case Op::mul_add_vartime:
        return give(mul_add_vartime(l_[i], k_[i], p_[i]));
      case Op::declassify:
        return give(mul_base_vartime(declassify(secret_k_[i])));
      case Op::add:
        return give(p_[i] + q_[i]);
      case Op::subtract:
        return give(p_[i] - q_[i]);
      case Op::running_sum: {
        PointSum<C> sum;
        sum += p_[i];
        sum += PointSum<C>(q_[i]);
        sum += sum;
        sum -= p_[i];
        return give(sum.point());
      }
      case Op::negate:
        return give(-p_[i]);
      case Op::encode:
        encoded_[i] = p_[i].encode(route_.compression);
        return;
      case Op::decode: {
        const Result<Point<C>> point = Point<C>::decode(raw_[i]);
        return give(take_status(i, point) ? point.value() : Point<C>{});
      }
      case Op::evaluate_form: {
        const Evaluation<Point<C>> evaluation = evaluate_chain_vartime(items_[i].form, p_[i]);
        cost_ = evaluation.cost;
        return give(evaluation.value);
      }
      case Op::run_chain:
        return give(run_chain_vartime(chain_, p_[i]));
      default:
        return run_particular(i);
    }
  }

  /// The single calls that only some curves have.
  void run_particular(std::size_t i) {
    if constexpr (C::form == CurveForm::ristretto) {
      if (route_.op == Op::derive) {
        points_[i] = ristretto255_derive_element(std::span(raw_[i]).template first<64>());
        return;
      }
    } else if (route_.op == Op::coordinates) {
      put(i, p_[i].x());
      return put(i, p_[i].y(), coordinate_bytes<C>);
    }
    if constexpr (detail::ShortWeierstrass<C>) {
      if (route_.op == Op::from_coordinates) {
        const ByteSpan both = raw_[i];
        const std::size_t half = both.size() / 2;
        const auto point = Point<C>::from_coordinates(both.first(half), both.subspan(half));
        points_[i] = take_status(i, point) ? point.value() : Point<C>{};
        return;
      }
    }
    if constexpr (Weierstrass<C>) {
      if (route_.op == Op::ecdh) {
        const Result<SharedSecret<C>> secret = ecdh(secret_k_[i], p_[i]);
        shared_[i] = take_status(i, secret) ? secret.value() : SharedSecret<C>{};
        return;
      }
      if (route_.op == Op::recover) {
        const auto& [digest, signature, id] = recoveries_[i];
        const Result<Point<C>> key = ecdsa_recover_vartime(digest, signature, id);
        points_[i] = take_status(i, key) ? key.value() : Point<C>{};
        return;
      }
      if (route_.op == Op::sign) {
        const auto signature = ecdsa_sign(secret_k_[i], items_[i].digest, secret_l_[i]);
        if (take_status(i, signature)) put(i, signature.value().encode());
        return;
      }
    }
    if constexpr (C::form == CurveForm::edwards) {
      verify(i, ed25519_claims_.at(i).key);
    } else {
      verify(i, p_[i]);
    }
  }

  void verify(std::size_t i, const auto& key) {
    if (route_.op != Op::verify) throw std::logic_error("no such route: " + to_text(route_));
    if constexpr (Weierstrass<C>) {
      verdicts_[i] = ecdsa_verify_vartime(key, claims_[i].digest, claims_[i].signature);
    } else if constexpr (C::form == CurveForm::edwards) {
      const Ed25519Claim& claim = ed25519_claims_[i];
      verdicts_[i] = ed25519_verify_vartime(key, claim.digest, claim.signature, route_.rules);
    }
  }

  void run_prepared(std::size_t i, const PreparedPoint<C>& p) {
    const auto give = [&](const Point<C>& point) { points_[i] = point; };
    switch (route_.op) {
      case Op::mul:
        return give(mul(secret_k_[i], p));
      case Op::mul_add:
        return give(mul_add(secret_l_[i], secret_k_[i], p));
      case Op::mul_vartime:
        return give(mul_vartime(k_[i], p));
      case Op::mul_add_vartime:
        return give(mul_add_vartime(l_[i], k_[i], p));
      default:
        return verify(i, p);
    }
  }

  void run_batch() {
    const Threads threads{route_.threads};
    const std::span<Point<C>> out = products().first(size_);
    switch (route_.op) {
      case Op::decode:
        return batch_decode<C>(encodings_, out, statuses_.all(), threads);
      case Op::encode:
        return batch_encode<C>(p_.all(), encoded_.all(), route_.compression, threads);
      case Op::mul:
        return batch_mul<C>(secret_k_.all(), p_.all(), out, threads);
      case Op::mul_base:
        return batch_mul_base<C>(secret_k_.all(), out, threads);
      case Op::mul_vartime:
        return batch_mul_vartime<C>(k_.all(), p_.all(), out, threads);
      case Op::mul_base_vartime:
        return batch_mul_base_vartime<C>(k_.all(), out, threads);
      case Op::mul_each_vartime:
        return batch_mul_vartime<C>(k_[0], p_.all(), out, threads);
      case Op::run_chain:
        return batch_run_chain_vartime<C>(chain_, p_.all(), out, threads);
      case Op::multi_mul:
        points_[0] = multi_mul<C>(secret_k_.all(), p_.all());
        return;
      case Op::multi_mul_vartime:
        points_[0] = multi_mul_vartime<C>(k_.all(), p_.all(), threads);
        return;
      default:
        break;
    }
    if constexpr (detail::ShortWeierstrass<C>) {
      if (route_.op == Op::multi_mul_prepared) {
        const PreparedBases<C> bases(p_.all(), route_.max_table_bytes, threads);
        if (bases.table_bytes() > route_.max_table_bytes.value_or(bases.table_bytes())) {
          throw std::logic_error("prepared bases are larger than they may be");
        }
        points_[0] =
            multi_mul_vartime<C>(k_.all().first(size_ - route_.spare_bases), bases, threads);
        return;
      }
    }
    if constexpr (PairingGroup<C>) {
      if (route_.op == Op::decode_trusted) {
        return batch_decode_without_subgroup_check<C>(encodings_, out, statuses_.all(), threads);
      }
    }
    if constexpr (Weierstrass<C>) {
      if (route_.op == Op::ecdh) {
        return batch_ecdh<C>(secret_k_.all(), p_.all(), shared_.all(), statuses_.all(), threads);
      }
      if (route_.op == Op::recover) {
        return batch_ecdsa_recover_vartime<C>(recoveries_.all(), out, statuses_.all(), threads);
      }
      if (route_.op == Op::sign) {
        batch_ecdsa_sign<C>(secret_k_.all(), digests_, secret_l_.all(), signatures_.all(),
                            statuses_.all(), threads);
        for (std::size_t i = 0; i < size_; ++i) put(i, signatures_[i].encode());
        return;
      }
      if (route_.op == Op::verify) {
        return batch_ecdsa_verify_vartime<C>(claims_.all(), verdicts_.all(), threads);
      }
    } else if constexpr (C::form == CurveForm::edwards) {
      if (route_.op == Op::verify) {
        return batch_ed25519_verify_vartime(ed25519_claims_, verdicts_.all(), route_.rules,
                                            threads);
      }
    }
    throw std::logic_error("no such route: " + to_text(route_));
  }

  Guarded<SecretScalar<C>> secret_k_{size_, {}};
  Guarded<SecretScalar<C>> secret_l_{size_, {}};
  Guarded<PublicScalar<C>> k_{size_, {}};
  Guarded<PublicScalar<C>> l_{size_, {}};
  Guarded<Point<C>> p_{size_, Point<C>::generator()};
  Guarded<Point<C>> q_{size_, {}};
  Guarded<EcdsaClaim<C>> claims_{size_, {}};
  Guarded<EcdsaRecovery<C>> recoveries_{size_, {}};
  Guarded<std::optional<PreparedPoint<C>>> tables_{size_, {}};
  Guarded<std::size_t> prepared_{size_, 0};

  Guarded<Point<C>> points_{gives(route_.op, Gives::sum) ? slots() : size_, Point<C>::generator()};
  Guarded<EncodedPoint<C>> encoded_{size_, {}};
  Guarded<SharedSecret<C>> shared_{size_, {}};
  Guarded<EcdsaSignature<C>> signatures_{size_, {}};
};

}  // namespace sternmul::test
