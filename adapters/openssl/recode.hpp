// BIGNUMs as chains.
#pragma once

#include <vector>

#include <openssl/types.h>

#include <sternmul/recoding/digits.hpp>

namespace sternmul::detail::ossl {

/// The wNAF that takes the fewest additions, its table included. Its digits carry the sign.
std::vector<Digit> cheapest_chain_vartime(const BIGNUM* integer);

}  // namespace sternmul::detail::ossl
