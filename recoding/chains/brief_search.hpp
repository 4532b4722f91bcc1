// The search, for callers that try many integers.
#pragma once

#include <sternmul/recoding/chain_search.hpp>

namespace sternmul::detail {

/// Throws what find_chain would for its arguments.
void check_chain_search(const mpz_class& n, const ChainSearch& search);

/// As find_chain, with a small part of the least effort, whatever effort the search has.
AdditionChain find_chain_briefly(const mpz_class& n, const ChainSearch& search);

}  // namespace sternmul::detail
