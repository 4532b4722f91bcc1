// A library context that loads the provider from the example configuration.
#pragma once

#include <map>

#include "support/evp/evp.hpp"

namespace sternmul::test::evp {

/// OpenSSL's default context, which never loads the provider, is the oracle.
inline constexpr OSSL_LIB_CTX* stock = nullptr;

class Library {
 public:
  /// `settings` are lines for the provider's section. Throws if the configuration is refused.
  explicit Library(const std::string& settings = {});

  /// One that tests share.
  static const Library& shared();

  operator OSSL_LIB_CTX*() const { return context_.get(); }

  /// One of the provider's counters.
  [[nodiscard]] std::uint64_t count(const char* name) const;

  /// What an exchange, or a verification without a table, adds to its counter on one of our curves:
  /// 1, or 0 where the provider leaves those to OpenSSL.
  [[nodiscard]] std::uint64_t share_on(const std::string& curve) const;

  /// By how much `work` raises a counter.
  std::uint64_t counted(const char* name, const auto& work) const {
    const std::uint64_t before = count(name);
    work();
    return count(name) - before;
  }

 private:
  void ask(const OSSL_PARAM& question) const;

  LibraryContext context_;
};

std::string provider_of(const Pkey& key);

/// All that EVP tells of a key: its parameters, encodings, checks, and which calls fail.
std::map<std::string, std::string> portrait(OSSL_LIB_CTX* library, const Pkey& key);

}  // namespace sternmul::test::evp
