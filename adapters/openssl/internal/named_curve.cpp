#include "internal/named_curve.hpp"

#include <deque>
#include <vector>

#include <openssl/ec.h>
#include <openssl/objects.h>

#include <sternmul/ecmul/detail/any_ecdh.hpp>
#include <sternmul/ecmul/detail/wiped_array.hpp>
#include <sternmul/recoding/detail/built_once.hpp>

#include "internal/async_job.hpp"
#include "nonce/signer.hpp"

namespace sternmul::detail::ossl {
namespace {

/// The magnitude of a BIGNUM in little-endian bytes: `usual_size` of them, unless it needs more.
class Magnitude {
 public:
  Magnitude(const BIGNUM* integer, std::size_t usual_size)
      : integer_(integer), bytes_(usual_.bytes().first(usual_size)) {
    if (write()) return;
    // The length in words is public, as it is to OpenSSL. That in bytes is not.
    const auto words = (static_cast<std::size_t>(BN_num_bits(integer)) + BN_BITS2 - 1) / BN_BITS2;
    oversized_.resize(made_public(words) * BN_BYTES);
    bytes_ = oversized_;
    write();
  }
  Magnitude(const Magnitude&) = delete;
  Magnitude& operator=(const Magnitude&) = delete;
  ~Magnitude() {
    if (!oversized_.empty()) wipe(oversized_.data(), oversized_.size());
  }

  /// The sign is public, as it is to OpenSSL.
  template <class Scalar>
  [[nodiscard]] Scalar as() const {
    return {bytes_, ByteOrder::little_endian, BN_is_negative(integer_) != 0};
  }

 private:
  bool write() {
    return BN_bn2lebinpad(integer_, bytes_.data(), static_cast<int>(bytes_.size())) >= 0;
  }

  const BIGNUM* integer_;
  SecretBytes<max_bytes> usual_;
  std::vector<std::uint8_t> oversized_;
  std::span<std::uint8_t> bytes_;
};

/// It holds no memory of its own, so that a leak checker finds none after the module is unloaded.
struct Registry {
  static constexpr std::size_t capacity = 32;

  static Registry build() { return {}; }

  Registry() {
    for (const AnyCurve* curve : AnyCurve::all()) {
      int nid = EC_curve_nist2nid(curve->name().data());
      if (nid == NID_undef) nid = OBJ_sn2nid(curve->name().data());
      const bool has_keys =
          curve->protocol<AnyEcdh>() != nullptr && curve->protocol<AnyEcdsa>() != nullptr;
      if (nid == NID_undef || !has_keys || size == capacity) continue;
      curves[size] = &storage[size].emplace(*curve, nid);
      ++size;
    }
  }

  std::array<std::optional<NamedCurve>, capacity> storage;
  std::array<const NamedCurve*, capacity> curves{};
  std::size_t size = 0;
};

}  // namespace

std::span<const NamedCurve* const> NamedCurve::all() {
  if (in_async_job()) return {};
  const Registry& registry = built_once<Registry::build>();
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

NamedCurve::NamedCurve(const AnyCurve& curve, int nid)
    : CurveFacts(curve),
      name(OBJ_nid2sn(nid)),
      nist_name(EC_curve_nid2nist(nid)),
      curve_(curve),
      is_p256_(nid == NID_X9_62_prime256v1) {}

bool NamedCurve::trails_openssl(Multiplicand multiplicand) const {
  const Backend backend = curve_.backend();
  return is_p256_ && (multiplicand == Multiplicand::generator ? backend != Backend::ifma
                                                              : backend == Backend::portable);
}

std::optional<AnyPoint> NamedCurve::decode(ByteSpan bytes) const {
  AnyPoint point;
  Status status{};
  curve_.decode(one(bytes), one(point), one(status), {});
  return status == Status::ok ? std::optional(point) : std::nullopt;
}

ByteSpan NamedCurve::encode(const AnyPoint& point, PointBuffer& buffer) const {
  const WipedArray<AnyEncoding> encoding(1);
  curve_.encode(one(point), encoding.items(), Compression::uncompressed, {});
  std::ranges::copy(encoding[0].bytes(), buffer.begin());
  return {buffer.data(), encoding[0].size};
}

AnyPoint NamedCurve::sum(const BIGNUM* base_scalar, std::span<const AnyTerm> terms) const {
  const WipedArray<AnyPoint> products(terms.size() + (base_scalar != nullptr ? 1 : 0));
  for (std::size_t i = 0; i < products.items().size(); ++i) {
    const Magnitude magnitude(i < terms.size() ? terms[i].scalar : base_scalar, n.size_bytes());
    const auto k = magnitude.as<AnySecretScalar>();
    if (i < terms.size()) {
      curve_.mul(one(k), one(terms[i].point), one(products[i]), {});
    } else {
      curve_.mul_base(one(k), one(products[i]), {});
    }
  }
  return products.items().size() == 1 ? products[0] : curve_.add(products.items());
}

AnyPoint NamedCurve::sum_vartime(const BIGNUM* base_scalar, std::span<const AnyTerm> terms) const {
  std::deque<Magnitude> magnitudes;
  const auto scalar = [&](const BIGNUM* k) {
    return magnitudes.emplace_back(k, n.size_bytes()).as<AnyPublicScalar>();
  };
  if (terms.size() == 1 && base_scalar != nullptr) {
    return curve_.mul_add_vartime(scalar(base_scalar), scalar(terms[0].scalar), terms[0].point);
  }
  if (terms.size() <= 1) {
    AnyPoint product;
    if (terms.empty() && base_scalar == nullptr) return product;
    const AnyPublicScalar k = scalar(terms.empty() ? base_scalar : terms[0].scalar);
    if (terms.empty()) {
      curve_.mul_base_vartime(one(k), one(product), {});
    } else {
      curve_.mul_vartime(one(k), one(terms[0].point), one(product), {});
    }
    return product;
  }
  std::vector<AnyPublicScalar> scalars(terms.size() + (base_scalar != nullptr ? 1 : 0));
  std::vector<AnyPoint> points(scalars.size(), generator);
  for (std::size_t i = 0; i < terms.size(); ++i) {
    scalars[i] = scalar(terms[i].scalar);
    points[i] = terms[i].point;
  }
  if (base_scalar != nullptr) scalars.back() = scalar(base_scalar);
  return curve_.multi_mul_vartime(scalars, points, {});
}

bool NamedCurve::in_range(const AnyPrivateKey& key) const {
  return protocol<AnyEcdsa>()->is_private_key(scalar_of(key).magnitude);
}

AnyPoint NamedCurve::public_key(const AnyPrivateKey& key) const {
  const AnySecretScalar k = scalar_of(key);
  AnyPoint point;
  curve_.mul_base(one(k), one(point), {});
  return made_public(point);
}

void NamedCurve::ecdh(const AnyPrivateKey& key, const AnyPoint& peer,
                      std::span<std::uint8_t> secret) const {
  const AnySecretScalar k = scalar_of(key);
  AnySharedSecret shared;
  Status status{};
  protocol<AnyEcdh>()->derive(one(k), one(peer), one(shared), one(status), {});
  if (status != Status::ok) refuse(describe(status));
  std::copy_n(shared.bytes().begin(), secret.size(), secret.begin());
}

AnySignature NamedCurve::sign(const AnyPrivateKey& key, ByteSpan digest, ByteSpan hedge) const {
  const SigningTask task{scalar_of(key).magnitude, digest, hedge};
  AnySignature signature{};
  sign_hedged(*this, one(task), one(signature));
  return signature;
}

Verdict NamedCurve::verify_vartime(const AnyClaim& claim) const {
  Verdict verdict{};
  verify_batch_vartime(one(claim), one(verdict));
  return verdict;
}

void NamedCurve::verify_batch_vartime(std::span<const AnyClaim> claims,
                                      std::span<Verdict> verdicts) const {
  protocol<AnyEcdsa>()->verify_vartime(claims, verdicts, {});
}

std::unique_ptr<PreparedKey> NamedCurve::prepare(const AnyPoint& key) const {
  return curve_.prepare(key, std::nullopt);
}

std::size_t NamedCurve::prepared_bytes() const { return curve_.table_bytes(std::nullopt); }

}  // namespace sternmul::detail::ossl
