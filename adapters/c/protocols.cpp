#include <sternmul/ecmul/detail/any_ecdh.hpp>
#include <sternmul/ecmul/detail/any_ecdsa.hpp>

#include "curve_calls.hpp"

namespace sternmul::c {
namespace {

template <class Protocol>
const Protocol& protocol_of(const AnyCurve& curve) {
  if (const auto* protocol = curve.protocol<Protocol>()) return *protocol;
  throw std::invalid_argument(std::string(curve.name()) + " has no ECDH and no ECDSA");
}

/// A refused key is the identity, which shares no secret and verifies no signature.
struct PublicKeys {
  PublicKeys(const AnyCurve& curve, const PointEncodings& encodings, Threads threads)
      : points(encodings.items().size()), statuses(points.size()) {
    std::vector<Status> decoding(points.size());
    curve.decode(encodings.items(), points, decoding, threads);
    for (std::size_t i = 0; i < points.size(); ++i) {
      const bool is_identity = decoding[i] == Status::ok && points[i] == AnyPoint{};
      statuses[i] = is_identity ? STERNMUL_POINT_IS_IDENTITY : c_status(decoding[i]);
    }
  }

  std::vector<AnyPoint> points;
  Statuses statuses;
};

ByteSpan checked_digest(ByteSpan digest) {
  if (digest.empty()) throw std::invalid_argument("the digest is empty");
  return digest;
}

detail::AnySignature read_signature(const AnyCurve& curve, ByteSpan bytes) {
  const std::size_t half = curve.order_bytes;
  if (bytes.size() != 2 * half) {
    throw Failure(STERNMUL_SIGNATURE_BAD_LENGTH,
                  "the signature has " + std::to_string(bytes.size()) +
                      " bytes; r followed by s has " + std::to_string(2 * half));
  }
  detail::AnySignature signature{};
  std::ranges::copy(bytes.first(half), signature.r.begin());
  std::ranges::copy(bytes.last(half), signature.s.begin());
  return signature;
}

sternmul_status verdict_status(Verdict verdict) {
  return verdict == Verdict::valid ? STERNMUL_OK : STERNMUL_SIGNATURE_INVALID;
}

}  // namespace

extern "C" {

sternmul_status sternmul_ecdh(const char* curve, unsigned flags, const uint8_t* key,
                              size_t key_size, const uint8_t* peer, size_t peer_size, uint8_t* out,
                              size_t out_size) {
  return sternmul_batch_ecdh(curve, flags, 1, 1, key, key_size, peer, peer_size, out, out_size,
                             nullptr);
}

sternmul_status sternmul_batch_ecdh(const char* curve, unsigned flags, unsigned threads,
                                    size_t count, const uint8_t* keys, size_t key_size,
                                    const uint8_t* peers, size_t peer_size, uint8_t* out,
                                    size_t out_size, sternmul_status* statuses) {
  return serve_items(count, statuses, [&] {
    const AnyCurve& own = find_curve(curve);
    const auto& ecdh = protocol_of<detail::AnyEcdh>(own);
    const Flags read(flags);
    const Threads team = checked_threads(threads);
    const auto places = result_places(out, out_size, count, own.field_bytes);
    const auto scalars = secret_scalars(read, {keys, key_size}, count, "the keys");
    PublicKeys others(own, {own, read, {peers, peer_size}, count, "the peers"}, team);

    const detail::WipedArray<detail::AnySharedSecret> secrets(count);
    std::vector<Status> outcomes(count);
    ecdh.derive(scalars.items(), others.points, secrets.items(), outcomes, team);
    for (std::size_t i = 0; i < count; ++i) {
      sternmul_status& status = others.statuses[i];
      if (status == STERNMUL_OK) status = c_status(outcomes[i]);
      if (status != STERNMUL_OK) continue;
      std::copy_n(secrets[i].bytes().begin(), own.field_bytes, &places[i * own.field_bytes]);
    }
    return std::move(others.statuses);
  });
}

sternmul_status sternmul_ecdsa_verify_vartime(const char* curve, unsigned flags, const uint8_t* key,
                                              size_t key_size, const uint8_t* digest,
                                              size_t digest_size, const uint8_t* signature,
                                              size_t signature_size) {
  return sternmul_batch_ecdsa_verify_vartime(curve, flags, 1, 1, key, key_size, digest, digest_size,
                                             signature, signature_size, nullptr);
}

sternmul_status sternmul_batch_ecdsa_verify_vartime(
    const char* curve, unsigned flags, unsigned threads, size_t count, const uint8_t* keys,
    size_t key_size, const uint8_t* digests, size_t digest_size, const uint8_t* signatures,
    size_t signature_size, sternmul_status* statuses) {
  return serve_items(count, statuses, [&] {
    const AnyCurve& own = find_curve(curve);
    const auto& ecdsa = protocol_of<detail::AnyEcdsa>(own);
    const Threads team = checked_threads(threads);
    const auto hashed = Packed{digests, digest_size}.split(count, "the digests");
    const auto signed_as = Packed{signatures, signature_size}.split(count, "the signatures");
    PublicKeys signers(own, {own, Flags(flags), {keys, key_size}, count, "the keys"}, team);

    std::vector<detail::AnyClaim> claims(count);
    for (std::size_t i = 0; i < count; ++i) {
      claims[i] = {signers.points[i], checked_digest(hashed[i]), read_signature(own, signed_as[i])};
    }
    std::vector<Verdict> verdicts(count, Verdict::invalid);
    ecdsa.verify_vartime(claims, verdicts, team);
    for (std::size_t i = 0; i < count; ++i) {
      if (signers.statuses[i] == STERNMUL_OK) signers.statuses[i] = verdict_status(verdicts[i]);
    }
    return std::move(signers.statuses);
  });
}

sternmul_status sternmul_prepared_ecdsa_verify_vartime(const sternmul_prepared* key,
                                                       const uint8_t* digest, size_t digest_size,
                                                       const uint8_t* signature,
                                                       size_t signature_size) {
  return guarded([&] {
    const sternmul_prepared& signer = required(key, "key");
    const auto& ecdsa = protocol_of<detail::AnyEcdsa>(signer.curve);
    const ByteSpan hashed = checked_digest(required(digest, digest_size, "digest"));
    const auto read =
        read_signature(signer.curve, required(signature, signature_size, "signature"));
    if (signer.is_identity) require_ok(STERNMUL_POINT_IS_IDENTITY);
    require_ok(verdict_status(ecdsa.verify_prepared_vartime(*signer.table, hashed, read)));
  });
}

}  // extern "C"
}  // namespace sternmul::c
