// What one loading of the provider holds.
#pragma once

#include <atomic>
#include <mutex>
#include <optional>

#include "earned_table.hpp"
#include "encoders.hpp"
#include "host.hpp"
#include "tally.hpp"

namespace sternmul::detail::ossl {

inline constexpr const char* our_properties = "provider=sternmul";

class Provider {
 public:
  /// Throws for a setting that it cannot read.
  Provider(const OSSL_CORE_HANDLE* handle, const OSSL_DISPATCH* core);

  static Provider& of(void* context) { return *static_cast<Provider*>(context); }

  /// Where the application's algorithms are.
  [[nodiscard]] OSSL_LIB_CTX* library() const { return library_; }
  /// Found at first use, since the default provider may be loaded after us.
  const Host& host();
  const Encoders& encoders();
  TableBudget& table_budget() { return table_budget_; }

  /// Whose random generator to use. A child context would leave one in each thread, to be freed
  /// after the context is gone, so the default context stands in for it.
  [[nodiscard]] OSSL_LIB_CTX* random_source() const { return child_ ? nullptr : library_; }

  void count(Work work) { tally_.add(work); }

  static const OSSL_PARAM* gettable_params();
  bool get_params(OSSL_PARAM* params) const;

 private:
  void read_settings(const OSSL_CORE_HANDLE* handle, const OSSL_DISPATCH* core);

  LibraryContext child_;
  OSSL_LIB_CTX* library_ = nullptr;
  std::mutex host_mutex_;
  std::optional<Host> host_;
  std::optional<Encoders> encoders_;
  std::atomic<bool> has_host_ = false;
  TableBudget table_budget_;
  Tally tally_;
};

// The dispatch table of each algorithm.
const OSSL_DISPATCH* ec_key_functions();
const OSSL_DISPATCH* ecdh_functions();
const OSSL_DISPATCH* ecdsa_functions();
const OSSL_DISPATCH* ed25519_key_functions();
const OSSL_DISPATCH* ed25519_functions();

}  // namespace sternmul::detail::ossl
