// ECDSA signatures in DER (RFC 3279).
#pragma once

#include "internal/named_curve.hpp"

namespace sternmul::detail::ossl {

/// The values are those that EVP_PKEY_verify gives for such a signature.
enum class Reading { malformed = -1, out_of_range = 0, usable = 1 };

/// Takes exactly the encodings that ECDSA_verify takes, and queues the errors that it would.
Reading read_signature(const NamedCurve& curve, ByteSpan der, AnySignature& signature);

/// What ECDSA_size gives.
std::size_t max_signature_size(const NamedCurve& curve);

/// Returns how many bytes it wrote. `der` must have room for `max_signature_size`.
std::size_t write_signature(const NamedCurve& curve, const AnySignature& signature,
                            std::span<std::uint8_t> der);

}  // namespace sternmul::detail::ossl
