// OpenSSL and libsodium: as the peers of --compare, and for curves that we do not have.
#pragma once

#include "mul/multiplier.hpp"

namespace sternmul::cli {

/// Our chains over OpenSSL's group operations, with EC_POINT_mul as the peer. Nothing if OpenSSL
/// has no curve of this name, in any letter case.
std::optional<CurveMethods> find_openssl_curve(std::string_view name);

// These take only points that are valid.
void sodium_edwards25519(std::span<const Task> tasks, std::span<Product> products);
void sodium_ristretto255(std::span<const Task> tasks, std::span<Product> products);

}  // namespace sternmul::cli
