#include "internal/named_curve.hpp"

#include <cstring>
#include <vector>

#include <openssl/ec.h>
#include <openssl/objects.h>

#include <sternmul/ecmul/ecmul.hpp>

#include "internal/async_job.hpp"
#include "nonce/nonce.hpp"

namespace sternmul::detail::ossl {
namespace {

template <class C>
Point<C> typed(const AnyPoint& any) {
  static_assert(std::is_trivially_copyable_v<Point<C>> && sizeof(Point<C>) <= sizeof(AnyPoint));
  Point<C> point;
  std::memcpy(static_cast<void*>(&point), any.limbs.data(), sizeof point);
  return point;
}

template <class C>
AnyPoint erased(const Point<C>& point) {
  AnyPoint any;
  std::memcpy(any.limbs.data(), &point, sizeof point);
  return any;
}

template <class C>
EcdsaSignature<C> typed(const AnySignature& any) {
  EcdsaSignature<C> signature;
  std::copy_n(any.r.begin(), order_bytes<C>, signature.r.begin());
  std::copy_n(any.s.begin(), order_bytes<C>, signature.s.begin());
  return signature;
}

template <class C>
Result<SecretScalar<C>> typed(const AnyPrivateKey& key) {
  return SecretScalar<C>::decode(key.bytes().first(order_bytes<C>));
}

/// The magnitude of a BIGNUM in little-endian bytes: `usual_size` of them, unless it needs more.
class Magnitude {
 public:
  Magnitude(const BIGNUM* integer, std::size_t usual_size)
      : bytes_(usual_.bytes().first(usual_size)) {
    if (write(integer)) return;
    // The length in words is public, as it is to OpenSSL. That in bytes is not.
    const auto words = (static_cast<std::size_t>(BN_num_bits(integer)) + BN_BITS2 - 1) / BN_BITS2;
    oversized_.resize(made_public(words) * BN_BYTES);
    bytes_ = oversized_;
    write(integer);
  }
  Magnitude(const Magnitude&) = delete;
  Magnitude& operator=(const Magnitude&) = delete;
  ~Magnitude() {
    if (!oversized_.empty()) wipe(oversized_.data(), oversized_.size());
  }

  template <class Scalar>
  [[nodiscard]] Scalar as() const {
    return Scalar::from_bytes(bytes_, ByteOrder::little_endian);
  }

 private:
  bool write(const BIGNUM* integer) {
    return BN_bn2lebinpad(integer, bytes_.data(), static_cast<int>(bytes_.size())) >= 0;
  }

  SecretBytes<max_bytes> usual_;
  std::vector<std::uint8_t> oversized_;
  std::span<std::uint8_t> bytes_;
};

template <template <class> class Scalar, class C>
Scalar<C> scalar_of(const BIGNUM* integer) {
  const auto magnitude = Magnitude(integer, sizeof(Limbs<C>)).as<Scalar<C>>();
  // The sign is public, as it is to OpenSSL.
  return BN_is_negative(integer) != 0 ? -magnitude : magnitude;
}

template <class C>
class PreparedKeyOf final : public PreparedKey {
 public:
  explicit PreparedKeyOf(const Point<C>& key) : key_(key) {}

  [[nodiscard]] Verdict verify_vartime(ByteSpan digest,
                                       const AnySignature& signature) const override {
    return sternmul::ecdsa_verify_vartime(key_, digest, typed<C>(signature));
  }

 private:
  PreparedPoint<C> key_;
};

template <class C>
class NamedCurveOf final : public NamedCurve {
 public:
  explicit NamedCurveOf(int nid)
      : NamedCurve({OBJ_nid2sn(nid), EC_curve_nid2nist(nid), sternmul::field_bytes<C>,
                    sternmul::order_bytes<C>, sternmul::order_bits<C>, C::p, C::a, C::b, C::n,
                    erased(Point<C>::generator())}) {}

  [[nodiscard]] bool trails_openssl(Multiplicand multiplicand) const override {
    const Backend enough = multiplicand == Multiplicand::generator ? Backend::ifma : Backend::adx;
    return std::is_same_v<C, P256> && kernels<C>().backend < enough;
  }

  [[nodiscard]] std::optional<AnyPoint> decode(ByteSpan bytes) const override {
    const auto point = Point<C>::decode(bytes);
    return point ? std::optional(erased(point.value())) : std::nullopt;
  }

  ByteSpan encode(const AnyPoint& point, PointBuffer& buffer) const override {
    EncodedPoint<C> encoded = typed<C>(point).encode();
    const ByteSpan written(buffer.data(), encoded.bytes().size());
    std::copy_n(encoded.bytes().begin(), written.size(), buffer.begin());
    return written;
  }

  AnyPoint sum(const BIGNUM* base_scalar, std::span<const AnyTerm> terms) const override {
    std::optional<Point<C>> total;
    if (base_scalar != nullptr) total = mul_base(scalar_of<SecretScalar, C>(base_scalar));
    for (const AnyTerm& term : terms) {
      const Point<C> product = mul(scalar_of<SecretScalar, C>(term.scalar), typed<C>(term.point));
      total = total ? *total + product : product;
    }
    return erased(total.value_or(Point<C>{}));
  }

  AnyPoint sum_vartime(const BIGNUM* base_scalar, std::span<const AnyTerm> terms) const override {
    const auto scalar = scalar_of<PublicScalar, C>;
    if (terms.empty()) {
      return base_scalar == nullptr ? AnyPoint{} : erased(mul_base_vartime(scalar(base_scalar)));
    }
    if (terms.size() == 1) {
      const PublicScalar<C> k = scalar(terms[0].scalar);
      const Point<C> point = typed<C>(terms[0].point);
      if (base_scalar == nullptr) return erased(mul_vartime(k, point));
      return erased(mul_add_vartime(scalar(base_scalar), k, point));
    }
    std::vector<PublicScalar<C>> scalars(terms.size() + (base_scalar != nullptr ? 1 : 0));
    std::vector<Point<C>> points(scalars.size(), Point<C>::generator());
    for (std::size_t i = 0; i < terms.size(); ++i) {
      scalars[i] = scalar(terms[i].scalar);
      points[i] = typed<C>(terms[i].point);
    }
    if (base_scalar != nullptr) scalars.back() = scalar(base_scalar);
    return erased(multi_mul_vartime<C>(scalars, points));
  }

  [[nodiscard]] bool in_range(const AnyPrivateKey& key) const override {
    return static_cast<bool>(typed<C>(key));
  }

  [[nodiscard]] AnyPoint public_key(const AnyPrivateKey& key) const override {
    return made_public(erased(mul_base(typed<C>(key).value())));
  }

  void ecdh(const AnyPrivateKey& key, const AnyPoint& peer,
            std::span<std::uint8_t> secret) const override {
    const auto shared = sternmul::ecdh(typed<C>(key).value(), typed<C>(peer));
    std::copy_n(shared.value().bytes().begin(), secret.size(), secret.begin());
  }

  [[nodiscard]] AnySignature sign(const AnyPrivateKey& key, ByteSpan digest,
                                  ByteSpan hedge) const override {
    const auto signature = ecdsa_sign_hedged(typed<C>(key).value(), digest, hedge).value();
    AnySignature any{};
    std::copy(signature.r.begin(), signature.r.end(), any.r.begin());
    std::copy(signature.s.begin(), signature.s.end(), any.s.begin());
    return made_public(any);
  }

  [[nodiscard]] Verdict verify_vartime(const AnyClaim& claim) const override {
    return sternmul::ecdsa_verify_vartime(typed<C>(claim.key), claim.digest,
                                          typed<C>(claim.signature));
  }

  void verify_batch_vartime(std::span<const AnyClaim> claims,
                            std::span<Verdict> verdicts) const override {
    std::vector<EcdsaClaim<C>> own(claims.size());
    for (std::size_t i = 0; i < own.size(); ++i) {
      own[i] = {typed<C>(claims[i].key), claims[i].digest, typed<C>(claims[i].signature)};
    }
    batch_ecdsa_verify_vartime<C>(own, verdicts);
  }

  [[nodiscard]] std::unique_ptr<PreparedKey> prepare(const AnyPoint& key) const override {
    return std::make_unique<PreparedKeyOf<C>>(typed<C>(key));
  }

  [[nodiscard]] std::size_t prepared_bytes() const override {
    return PreparedPoint<C>::table_bytes();
  }
};

constexpr std::size_t curve_count = [] {
  std::size_t count = 0;
  for_each_curve([&](auto) { ++count; });
  return count;
}();

struct Registry {
  std::array<const NamedCurve*, curve_count> curves{};
  std::size_t size = 0;

  Registry() {
    for_each_curve([&]<class C>(C) {
      if constexpr (Weierstrass<C> && limb_count<C> <= max_limbs) {
        int nid = EC_curve_nist2nid(curve_name<C>.data());
        if (nid == NID_undef) nid = OBJ_sn2nid(curve_name<C>.data());
        if (nid == NID_undef) return;
        static const NamedCurveOf<C> curve(nid);
        curves[size++] = &curve;
      }
    });
  }
};

}  // namespace

std::span<const NamedCurve* const> NamedCurve::all() {
  if (in_async_job()) return {};
  static const Registry registry;
  return std::span(registry.curves).first(registry.size);
}

const NamedCurve* NamedCurve::find(std::string_view name) {
  for (const NamedCurve* curve : all()) {
    if (name == curve->name || (curve->nist_name != nullptr && name == curve->nist_name)) {
      return curve;
    }
  }
  return nullptr;
}

}  // namespace sternmul::detail::ossl
