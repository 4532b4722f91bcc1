// What one loading of the provider holds.
#pragma once

#include <optional>

#include "child_library.hpp"
#include "codecs.hpp"
#include "core.hpp"
#include "earned_table.hpp"
#include "first_use.hpp"
#include "precedence.hpp"
#include "signatures.hpp"
#include "tally.hpp"

namespace sternmul::detail::ossl {

/// An application's own query on `provider` replaces a default one, and leaves the second alone.
inline constexpr const char* our_properties = "provider=sternmul,sternmul.accelerated=yes";

class Provider {
 public:
  /// Throws for a setting that it cannot read.
  Provider(const OSSL_CORE_HANDLE* handle, const OSSL_DISPATCH* core);

  /// Frees the provider, unless the libcrypto that this needs has shut down.
  static void tear_down(Provider* provider);

  static Provider& of(void* context) { return *static_cast<Provider*>(context); }

  /// Where the application's algorithms are.
  [[nodiscard]] OSSL_LIB_CTX* library() const { return library_; }
  /// Found at first use, since the default provider may be loaded after us.
  const Host& host() { return found().host; }
  const Signatures& signatures() { return found().signatures; }
  const Codecs& encoders() { return found().encoders; }
  const Codecs& decoders() { return found().decoders; }
  [[nodiscard]] const CoreInput::Calls& input_calls() const { return input_calls_; }
  TableBudget& table_budget() { return table_budget_; }

  /// Whose random generator to use. A child context would leave one in each thread, to be freed
  /// after the context is gone, so the default context stands in for it.
  [[nodiscard]] OSSL_LIB_CTX* random_source() const { return child_ ? nullptr : library_; }

  /// Whether a key that is decoded under a property query should be ours. One whose operations go
  /// to the host must be the host's, or the host would work on a copy.
  bool should_own(const KeyType& keys, const std::string& query);
  /// We cannot see the hooks of another libcrypto than ours.
  [[nodiscard]] bool ec_keys_are_hooked() const;
  /// To be called before an operation's algorithms are offered.
  void go_last(int operation);

  void count(Work work) { tally_.add(work); }

  static const OSSL_PARAM* gettable_params();
  bool get_params(OSSL_PARAM* params) const;

 private:
  struct Found {
    explicit Found(const Provider& provider);

    Host host;
    Signatures signatures;
    Codecs encoders;
    Codecs decoders;
  };

  const Found& found() {
    return found_.get([&] { return Found(*this); });
  }
  void read_settings(const OSSL_CORE_HANDLE* handle, const OSSL_DISPATCH* core);

  CoreInput::Calls input_calls_;
  std::optional<ChildLibrary> child_;
  OSSL_LIB_CTX* library_ = nullptr;
  FirstUse<Found> found_;
  Precedence precedence_;
  TableBudget table_budget_;
  Tally tally_;
};

// The dispatch table of each operation.
const OSSL_DISPATCH* ecdh_functions();
const OSSL_DISPATCH* ecdsa_functions();
const OSSL_DISPATCH* ec_kem_functions();
const OSSL_DISPATCH* ed25519_functions();
const OSSL_DISPATCH* x25519_functions();
const OSSL_DISPATCH* x25519_kem_functions();

}  // namespace sternmul::detail::ossl
