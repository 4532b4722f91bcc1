// Verification and key recovery. An item that is left to the host keeps a claim of zeros, which
// disturbs no other.
#include <string_view>
#include <vector>

#include <sternmul/recoding/detail/thread_storage.hpp>

#include "host.hpp"
#include "runs.hpp"

namespace sternmul::secp256k1 {
namespace {

/// r, then s.
using CompactSignature = std::array<std::uint8_t, 2 * item_bytes>;

/// Whether r and s are below n, as in any signature that the host has made or parsed.
bool is_reduced(const CompactSignature& compact) {
  secp256k1_ecdsa_signature parsed;
  return secp256k1_ecdsa_signature_parse_compact(quiet_context(), &parsed, compact.data()) == 1;
}

struct EcdsaVerifications {
  const secp256k1_context* context;
  const secp256k1_ecdsa_signature* const* signatures;
  const unsigned char* const* digests;
  const secp256k1_pubkey* const* keys;

  [[nodiscard]] int ask_host(std::size_t i) const {
    return secp256k1_ecdsa_verify(context, entry(signatures, i), entry(digests, i), entry(keys, i));
  }

  /// The host refuses a high s at once.
  bool read(std::size_t i, EcdsaClaim<Secp256k1>& claim) const {
    const secp256k1_ecdsa_signature* signature = entry(signatures, i);
    if (signature == nullptr || entry(digests, i) == nullptr) return false;
    if (secp256k1_ecdsa_signature_normalize(quiet_context(), nullptr, signature) == 1) return false;
    CompactSignature compact;
    secp256k1_ecdsa_signature_serialize_compact(quiet_context(), compact.data(), signature);
    const Point<Secp256k1> key = read_key(entry(keys, i));
    if (key.is_identity() || !is_reduced(compact)) return false;
    claim = {key, {digests[i], item_bytes}, EcdsaSignature<Secp256k1>::decode(compact).value()};
    return true;
  }

  template <std::size_t Run>
  void answer(std::size_t first, std::span<Answer> answers) const {
    const std::size_t size = answers.size();
    std::array<EcdsaClaim<Secp256k1>, Run> claims{};
    std::array<bool, Run> is_ours{};
    for (std::size_t i = 0; i < size; ++i) is_ours[i] = read(first + i, claims[i]);
    std::array<Verdict, Run> verdicts{};
    batch_ecdsa_verify_vartime<Secp256k1>({claims.data(), size}, {verdicts.data(), size});
    for (std::size_t i = 0; i < size; ++i) {
      if (is_ours[i]) answers[i] = answer_of(verdicts[i] == Verdict::valid);
    }
  }
};

struct Recoveries {
  const secp256k1_context* context;
  secp256k1_pubkey* const* keys;
  const secp256k1_ecdsa_recoverable_signature* const* signatures;
  const unsigned char* const* digests;

  [[nodiscard]] int ask_host(std::size_t i) const {
    return secp256k1_ecdsa_recover(context, entry(keys, i), entry(signatures, i),
                                   entry(digests, i));
  }

  bool read(std::size_t i, EcdsaRecovery<Secp256k1>& recovery) const {
    const secp256k1_ecdsa_recoverable_signature* signature = entry(signatures, i);
    if (signature == nullptr || entry(digests, i) == nullptr || entry(keys, i) == nullptr) {
      return false;
    }
    CompactSignature compact;
    int id = 0;
    secp256k1_ecdsa_recoverable_signature_serialize_compact(quiet_context(), compact.data(), &id,
                                                            signature);
    if (id < 0 || id > 3 || !is_reduced(compact)) return false;
    recovery = {{digests[i], item_bytes},
                EcdsaSignature<Secp256k1>::decode(compact).value(),
                static_cast<RecoveryId>(id)};
    return true;
  }

  template <std::size_t Run>
  void answer(std::size_t first, std::span<Answer> answers) const {
    const std::size_t size = answers.size();
    std::array<EcdsaRecovery<Secp256k1>, Run> recoveries{};
    std::array<bool, Run> is_ours{};
    for (std::size_t i = 0; i < size; ++i) is_ours[i] = read(first + i, recoveries[i]);
    std::array<Point<Secp256k1>, Run> points;
    std::array<Status, Run> statuses{};
    batch_ecdsa_recover_vartime<Secp256k1>({recoveries.data(), size}, {points.data(), size},
                                           {statuses.data(), size});
    // A failure has given the identity.
    for (std::size_t i = 0; i < size; ++i) {
      if (is_ours[i]) answers[i] = answer_of(write_key(points[i], *keys[first + i]));
    }
  }
};

/// The host hashes only bytes that lie together, so the message is copied behind r and the key.
bool hash_challenge(const secp256k1_context* context, ByteSpan message, Bip340Claim& claim) {
  constexpr std::string_view tag = "BIP0340/challenge";
  std::array<std::uint8_t, 1024> on_stack;
  std::vector<std::uint8_t> on_heap;
  const std::size_t size = 2 * item_bytes + message.size();
  if (size > on_stack.size()) {
    if (!detail::secure_thread_storage()) return false;
    on_heap.resize(size);
  }
  std::uint8_t* const joined = on_heap.empty() ? on_stack.data() : on_heap.data();
  std::copy_n(claim.signature.begin(), item_bytes, joined);
  std::ranges::copy(claim.key, joined + item_bytes);
  std::ranges::copy(message, joined + 2 * item_bytes);
  return secp256k1_tagged_sha256(context, claim.digest.data(),
                                 reinterpret_cast<const unsigned char*>(tag.data()), tag.size(),
                                 joined, size) == 1;
}

struct SchnorrVerifications {
  /// Beyond this, copying the message costs about what our arithmetic saves.
  static constexpr std::size_t longest_message = 65536;

  const secp256k1_context* context;
  const unsigned char* const* signatures;
  const unsigned char* const* messages;
  const std::size_t* lengths;
  const secp256k1_xonly_pubkey* const* keys;

  /// Without lengths, the host is shown a message that is missing.
  [[nodiscard]] int ask_host(std::size_t i) const {
    const bool has_length = lengths != nullptr;
    return secp256k1_schnorrsig_verify(context, entry(signatures, i),
                                       has_length ? entry(messages, i) : nullptr,
                                       has_length ? lengths[i] : 1, entry(keys, i));
  }

  bool read(std::size_t i, Bip340Claim& claim) const {
    if (entry(signatures, i) == nullptr || lengths == nullptr) return false;
    const unsigned char* message = entry(messages, i);
    if (lengths[i] > (message != nullptr ? longest_message : 0)) return false;
    if (secp256k1_xonly_pubkey_serialize(quiet_context(), claim.key.data(), entry(keys, i)) == 0) {
      return false;
    }
    std::copy_n(signatures[i], claim.signature.size(), claim.signature.begin());
    return hash_challenge(context, {message, lengths[i]}, claim);
  }

  template <std::size_t Run>
  void answer(std::size_t first, std::span<Answer> answers) const {
    const std::size_t size = answers.size();
    std::array<Bip340Claim, Run> claims{};
    std::array<bool, Run> is_ours{};
    for (std::size_t i = 0; i < size; ++i) is_ours[i] = read(first + i, claims[i]);
    std::array<Verdict, Run> verdicts{};
    batch_bip340_verify_vartime({claims.data(), size}, {verdicts.data(), size});
    for (std::size_t i = 0; i < size; ++i) {
      if (is_ours[i]) answers[i] = answer_of(verdicts[i] == Verdict::valid);
    }
  }
};

}  // namespace

extern "C" {

int sternmul_secp256k1_ecdsa_verify(const secp256k1_context* ctx,
                                    const secp256k1_ecdsa_signature* sig,
                                    const unsigned char* msghash32,
                                    const secp256k1_pubkey* pubkey) {
  return answer_all<1>(EcdsaVerifications{ctx, &sig, &msghash32, &pubkey}, nullptr, 1);
}

int sternmul_secp256k1_ecdsa_verify_batch(const secp256k1_context* ctx, int* results,
                                          const secp256k1_ecdsa_signature* const* sigs,
                                          const unsigned char* const* msghashes32,
                                          const secp256k1_pubkey* const* pubkeys, size_t count) {
  return answer_all<batch_run>(EcdsaVerifications{ctx, sigs, msghashes32, pubkeys}, results, count);
}

int sternmul_secp256k1_ecdsa_recover(const secp256k1_context* ctx, secp256k1_pubkey* pubkey,
                                     const secp256k1_ecdsa_recoverable_signature* sig,
                                     const unsigned char* msghash32) {
  return answer_all<1>(Recoveries{ctx, &pubkey, &sig, &msghash32}, nullptr, 1);
}

int sternmul_secp256k1_ecdsa_recover_batch(const secp256k1_context* ctx, int* results,
                                           secp256k1_pubkey* const* pubkeys,
                                           const secp256k1_ecdsa_recoverable_signature* const* sigs,
                                           const unsigned char* const* msghashes32, size_t count) {
  return answer_all<batch_run>(Recoveries{ctx, pubkeys, sigs, msghashes32}, results, count);
}

int sternmul_secp256k1_schnorrsig_verify(const secp256k1_context* ctx, const unsigned char* sig64,
                                         const unsigned char* msg, size_t msglen,
                                         const secp256k1_xonly_pubkey* pubkey) {
  return answer_all<1>(SchnorrVerifications{ctx, &sig64, &msg, &msglen, &pubkey}, nullptr, 1);
}

int sternmul_secp256k1_schnorrsig_verify_batch(const secp256k1_context* ctx, int* results,
                                               const unsigned char* const* sigs64,
                                               const unsigned char* const* msgs,
                                               const size_t* msglens,
                                               const secp256k1_xonly_pubkey* const* pubkeys,
                                               size_t count) {
  return answer_all<batch_run>(SchnorrVerifications{ctx, sigs64, msgs, msglens, pubkeys}, results,
                               count);
}

}  // extern "C"
}  // namespace sternmul::secp256k1
