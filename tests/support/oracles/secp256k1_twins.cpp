#include "support/oracles/secp256k1_twins.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace sternmul::test::twins {
namespace {

using Key = secp256k1_pubkey;
using XonlyKey = secp256k1_xonly_pubkey;
using Signature = secp256k1_ecdsa_signature;
using Recoverable = secp256k1_ecdsa_recoverable_signature;

thread_local std::vector<std::string> complaints;

template <int Result>
int copy_point(unsigned char* out, const unsigned char* x, const unsigned char* y, void* count) {
  std::copy_n(y, 32, std::copy_n(x, 32, out));
  ++*static_cast<std::size_t*>(count);
  return Result;
}

secp256k1_ecdh_hash_function function_of(Hash hash) {
  const std::array<secp256k1_ecdh_hash_function, 5> functions{
      nullptr, secp256k1_ecdh_hash_function_sha256, copy_point<1>, copy_point<0>, copy_point<2>};
  return functions.at(static_cast<std::size_t>(hash));
}

/// The conditional operator also proves that each drop-in has the type of the host's function.
int run_one(bool ours, Call call, Case& c, Hash hash, std::size_t& hash_calls) {
  switch (call) {
    case Call::verify:
      return (ours ? sternmul_secp256k1_ecdsa_verify : secp256k1_ecdsa_verify)(
          context(), c.at<Signature>(signature), c.at(message), c.at<Key>(key));
    case Call::recover:
      return (ours ? sternmul_secp256k1_ecdsa_recover : secp256k1_ecdsa_recover)(
          context(), c.at<Key>(output), c.at<Recoverable>(signature), c.at(message));
    case Call::schnorr:
      return (ours ? sternmul_secp256k1_schnorrsig_verify : secp256k1_schnorrsig_verify)(
          context(), c.at(signature), c.at(message), c.message_length, c.at<XonlyKey>(key));
    case Call::ecdh:
      return (ours ? sternmul_secp256k1_ecdh : secp256k1_ecdh)(
          context(), c.at(output), c.at<Key>(key), c.at(message), function_of(hash), &hash_calls);
    case Call::tweak_mul:
      return (ours ? sternmul_secp256k1_ec_pubkey_tweak_mul : secp256k1_ec_pubkey_tweak_mul)(
          context(), c.at<Key>(key), c.at(message));
  }
  return -1;
}

template <class T = unsigned char>
std::vector<T*> column(Cases& cases, Argument argument) {
  std::vector<T*> pointers;
  for (Case& c : cases) pointers.push_back(c.at<T>(argument));
  return pointers;
}

int run_all(Call call, Cases& cases, Hash hash, Effects& effects) {
  const std::size_t count = cases.size();
  int* const results = effects.results.data();
  const std::vector<unsigned char*> messages = column(cases, message);
  const std::vector<Key*> keys = column<Key>(cases, key);
  const unsigned char* const scalar = count > 0 ? messages[0] : nullptr;
  std::vector<std::size_t> lengths;
  for (const Case& c : cases) lengths.push_back(c.message_length);
  switch (call) {
    case Call::verify:
      return sternmul_secp256k1_ecdsa_verify_batch(context(), results,
                                                   column<Signature>(cases, signature).data(),
                                                   messages.data(), keys.data(), count);
    case Call::recover:
      return sternmul_secp256k1_ecdsa_recover_batch(
          context(), results, column<Key>(cases, output).data(),
          column<Recoverable>(cases, signature).data(), messages.data(), count);
    case Call::schnorr:
      return sternmul_secp256k1_schnorrsig_verify_batch(
          context(), results, column(cases, signature).data(), messages.data(), lengths.data(),
          column<XonlyKey>(cases, key).data(), count);
    case Call::ecdh:
      return sternmul_secp256k1_ecdh_many(context(), results, column(cases, output).data(),
                                          keys.data(), scalar, function_of(hash),
                                          &effects.hash_calls, count);
    case Call::tweak_mul:
      return sternmul_secp256k1_ec_pubkey_tweak_mul_many(context(), results, keys.data(), scalar,
                                                         count);
  }
  return -1;
}

/// Whether the host reads the key back from its own encoding.
bool is_point(const Key* candidate) {
  if (candidate == nullptr) return false;
  std::array<unsigned char, 65> bytes;
  std::size_t size = bytes.size();
  Key parsed;
  return secp256k1_ec_pubkey_serialize(context(), bytes.data(), &size, candidate,
                                       SECP256K1_EC_UNCOMPRESSED) == 1 &&
         secp256k1_ec_pubkey_parse(context(), &parsed, bytes.data(), size) == 1;
}

}  // namespace

const secp256k1_context* context() {
  static const secp256k1_context* const shared = [] {
    secp256k1_context* made = secp256k1_context_create(SECP256K1_CONTEXT_NONE);
    const auto note = [](const char* text, void* /*data*/) { complaints.emplace_back(text); };
    secp256k1_context_set_illegal_callback(made, note, nullptr);
    return made;
  }();
  return shared;
}

std::vector<std::string> take_complaints() { return std::exchange(complaints, {}); }

void Case::put(Argument argument, const Bytes& bytes) {
  memory.resize(std::max(memory.size(), places[argument].value() + bytes.size()));
  std::ranges::copy(bytes, at(argument));
}

bool Case::put_signature(Call call, const Bytes& compact, unsigned id) {
  if (call == Call::verify) {
    return secp256k1_ecdsa_signature_parse_compact(context(), at<Signature>(signature),
                                                   compact.data()) == 1;
  }
  if (call == Call::recover) {
    return secp256k1_ecdsa_recoverable_signature_parse_compact(
               context(), at<Recoverable>(signature), compact.data(), static_cast<int>(id)) == 1;
  }
  put(signature, compact);
  return true;
}

Bytes Case::compact_signature(Call call) {
  Bytes compact(at(signature), at(signature) + 64);
  int id = 0;
  if (call == Call::verify) {
    secp256k1_ecdsa_signature_serialize_compact(context(), compact.data(),
                                                at<Signature>(signature));
  } else if (call == Call::recover) {
    secp256k1_ecdsa_recoverable_signature_serialize_compact(context(), compact.data(), &id,
                                                            at<Recoverable>(signature));
  }
  return compact;
}

Case valid_case(Call call, const Bytes& secret, const Bytes& text) {
  Case c;
  c.put(message, text);
  c.message_length = text.size();
  secp256k1_keypair pair;
  if (secp256k1_keypair_create(context(), &pair, secret.data()) == 0) {
    c.put(key, Bytes(sizeof(Key)));
    return c;
  }
  int made = secp256k1_keypair_pub(context(), c.at<Key>(key), &pair);
  if (call == Call::verify) {
    made &= secp256k1_ecdsa_sign(context(), c.at<Signature>(signature), text.data(), secret.data(),
                                 nullptr, nullptr);
  } else if (call == Call::recover) {
    made &= secp256k1_ecdsa_sign_recoverable(context(), c.at<Recoverable>(signature), text.data(),
                                             secret.data(), nullptr, nullptr);
  } else if (call == Call::schnorr) {
    made &= secp256k1_keypair_xonly_pub(context(), c.at<XonlyKey>(key), nullptr, &pair);
    made &= secp256k1_schnorrsig_sign_custom(context(), c.at(signature), text.data(), text.size(),
                                             &pair, nullptr);
  }
  if (made != 1) throw std::runtime_error("libsecp256k1 made no signature");
  return c;
}

Effects run(Route route, Call call, Cases cases, Hash hash) {
  complaints.clear();
  Effects effects;
  effects.results.assign(cases.size(), -1);
  if (route == Route::batch) {
    effects.overall = run_all(call, cases, hash, effects);
  } else {
    for (std::size_t i = 0; i < cases.size(); ++i) {
      effects.results[i] = run_one(route != Route::host, call, cases[i], hash, effects.hash_calls);
      effects.overall &= effects.results[i];
    }
  }
  for (Case& c : cases) effects.memories.push_back(std::move(c.memory));
  effects.complaints = take_complaints();
  return effects;
}

Sum host_sum(Cases cases) {
  std::vector<const Key*> terms;
  for (Case& c : cases) {
    const unsigned char* scalar = c.at(message);
    if (!is_point(c.at<Key>(key)) || scalar == nullptr) return {.complaints = 1};
    if (Bytes(scalar, scalar + 32) == Bytes(32)) continue;
    if (secp256k1_ec_pubkey_tweak_mul(context(), c.at<Key>(key), scalar) == 0) return {};
    terms.push_back(c.at<Key>(key));
  }
  Sum sum{.result = 1};
  sum.is_infinity = terms.empty() ||
                    secp256k1_ec_pubkey_combine(context(), reinterpret_cast<Key*>(sum.key.data()),
                                                terms.data(), terms.size()) == 0;
  return sum;
}

Sum our_sum(Cases cases) {
  complaints.clear();
  Sum sum{.is_infinity = -1, .key = Bytes(sizeof(Key), 0xa5)};
  sum.result = sternmul_secp256k1_ec_pubkey_tweak_mul_sum_vartime(
      context(), reinterpret_cast<Key*>(sum.key.data()), &sum.is_infinity,
      column<Key>(cases, key).data(), column(cases, message).data(), cases.size());
  sum.complaints = take_complaints().size();
  return sum;
}

}  // namespace sternmul::test::twins
