// Where builds of libsodium differ. The loaded one is asked once, so that a drop-in follows an
// upgrade of the shared library without being rebuilt.
#pragma once

namespace sternmul::sodium {

/// Whether it reads a ristretto255 encoding without its top bit, as 1.0.18 does. RFC 9496 and later
/// releases refuse an encoding with that bit set.
bool host_ignores_ristretto_top_bit();

/// Whether it accepts signatures that 1.0.18 refuses: by the cofactored equation, or because it was
/// built with ED25519_COMPAT. Neither kind refuses a signature that 1.0.18 accepts.
bool host_accepts_more_signatures();

}  // namespace sternmul::sodium
