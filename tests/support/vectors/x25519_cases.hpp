// X25519's hard inputs, and its published tests, for any way to call it.
#pragma once

#include <functional>

#include "support/bytes.hpp"

namespace sternmul::test {

/// Every u of small order on the curve or its twist, in each of its spellings.
std::vector<Bytes> x25519_small_order_peers();

/// Those, and values of u near 0, p and 2^255 and with runs of ones, with the top bit clear and
/// set.
std::vector<Bytes> x25519_hard_peers();

/// Keys that clamping changes, the least and the greatest, and those near a multiple of the order
/// of the curve or of its twist.
std::vector<Bytes> x25519_hard_keys();

/// The key after so many rounds of the iterated test in RFC 7748, section 5.2.
Bytes iterate_x25519(std::size_t rounds,
                     const std::function<Bytes(const Bytes& key, const Bytes& peer)>& x25519);

}  // namespace sternmul::test
