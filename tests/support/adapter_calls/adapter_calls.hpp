// The adapters' calls that take secrets, for the trace and residue checks. Making these lists runs
// none of our arithmetic, so each call is still a first one.
#pragma once

#include "support/calls/secret_call.hpp"

namespace sternmul::test {

/// Those of the C interface, the libsodium and libsecp256k1 drop-ins, the signers and the provider.
std::vector<SecretCall> constant_time_adapter_calls();

/// Those that end by handing their result to OpenSSL's variable-time code.
std::vector<SecretCall> openssl_drop_in_calls();

}  // namespace sternmul::test
