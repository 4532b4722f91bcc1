// Makes a call in libsecp256k1 or in its drop-in, and records all that the caller could see.
#pragma once

#include <sternmul/secp256k1.h>

#include <array>
#include <optional>

#include "support/bytes.hpp"

namespace sternmul::test::twins {

enum class Call { verify, recover, schnorr, ecdh, tweak_mul };
inline constexpr std::array calls{Call::verify, Call::recover, Call::schnorr, Call::ecdh,
                                  Call::tweak_mul};

/// The host's default, by a null pointer and by name; and one that copies x and y, and returns
/// 1, 0 or 2.
enum class Hash { none, sha256, copying, failing, returning_two };

/// A `message` is also a digest or a scalar. `tweak_mul` writes to its key.
enum Argument : std::size_t { output, key, signature, message };

/// The arguments of a call, as places in one block, so that they may be null or overlap.
struct Case {
  /// The room at each argument's first place. A longer message gets more.
  static constexpr std::size_t room = 80;

  Bytes memory = Bytes(4 * room, 0xa5);
  std::array<std::optional<std::size_t>, 4> places{0, room, 2 * room, 3 * room};
  std::size_t message_length = 32;

  template <class T = unsigned char>
  T* at(Argument argument) {
    const std::optional<std::size_t> place = places[argument];
    return place ? reinterpret_cast<T*>(&memory[*place]) : nullptr;
  }
  void put(Argument argument, const Bytes& bytes);
  /// In the form that the call takes. Returns false if the host's parser refuses r or s.
  bool put_signature(Call call, const Bytes& compact, unsigned id = 0);
  /// r and s.
  Bytes compact_signature(Call call);
};
using Cases = std::vector<Case>;

/// One that succeeds, if the secret is in [1, n). A message that is not Schnorr's has 32 bytes.
Case valid_case(Call call, const Bytes& secret, const Bytes& text);

struct Effects {
  std::vector<int> results;
  int overall = 1;
  std::vector<Bytes> memories;
  /// What the illegal-argument callback was told.
  std::vector<std::string> complaints;
  std::size_t hash_calls = 0;

  friend bool operator==(const Effects&, const Effects&) = default;
};

enum class Route { host, single, batch };

/// A batch of products takes its one scalar from the first case.
Effects run(Route route, Call call, Cases cases, Hash hash = Hash::none);

/// What a sum of the cases' keys times their messages gives.
struct Sum {
  int result = 0;
  int is_infinity = 0;
  Bytes key = Bytes(sizeof(secp256k1_pubkey));
  std::size_t complaints = 0;

  friend bool operator==(const Sum&, const Sum&) = default;
};

/// By the host's products and its `secp256k1_ec_pubkey_combine`.
Sum host_sum(Cases cases);
Sum our_sum(Cases cases);

/// It notes each illegal argument, and does not abort.
const secp256k1_context* context();
/// What this thread has noted since it last asked.
std::vector<std::string> take_complaints();

}  // namespace sternmul::test::twins
