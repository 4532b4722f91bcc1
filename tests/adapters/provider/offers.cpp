// For our types of key, we offer what the default provider does. For an algorithm that we lack
// OpenSSL would copy our key, and a call that we lack would fail.
#include <set>
#include <sstream>

#include <openssl/core_dispatch.h>
#include <openssl/provider.h>

#include "library.hpp"
#include "support/catch.hpp"

namespace sternmul::test::evp {
namespace {

std::set<std::string> parts_of(const std::string& list, char separator) {
  std::set<std::string> parts;
  std::istringstream stream(list);
  for (std::string part; std::getline(stream, part, separator);) parts.insert(part);
  return parts;
}

struct Offer {
  std::set<std::string> names;
  std::set<int> functions;
};

/// By first name and, for an encoder or a decoder, format.
std::map<std::string, Offer> offers_of(const char* provider_name, int operation) {
  const Owned<EVP_KEYMGMT, EVP_KEYMGMT_free> keys(checked(EVP_KEYMGMT_fetch(
      Library::shared(), "EC", (std::string("provider=") + provider_name).c_str())));
  int no_store = 0;
  const OSSL_ALGORITHM* each =
      OSSL_PROVIDER_query_operation(EVP_KEYMGMT_get0_provider(keys.get()), operation, &no_store);
  std::map<std::string, Offer> offers;
  for (; each != nullptr && each->algorithm_names != nullptr; ++each) {
    const std::string names = each->algorithm_names;
    std::string title = names.substr(0, names.find(':'));
    for (const std::string& property : parts_of(each->property_definition, ',')) {
      for (const char* start : {"input=", "output=", "structure="}) {
        if (property.starts_with(start)) title += ' ' + property;
      }
    }
    Offer& offer = offers[title];
    offer.names = parts_of(names, ':');
    for (const OSSL_DISPATCH* item = each->implementation; item->function_id != 0; ++item) {
      offer.functions.insert(item->function_id);
    }
  }
  return offers;
}

/// The hybrids, such as X25519MLKEM768, are types of their own.
bool is_for_our_keys(const std::string& title) {
  return title.starts_with("EC") || title.starts_with("ED25519") ||
         (title.starts_with("X25519") && !title.starts_with("X25519MLKEM"));
}

/// The functions that OpenSSL would have no use for in us.
std::set<int> needless_functions(int operation) {
  constexpr int keymgmt_new_ex = 17;       // It gets parameters only in the default provider.
  constexpr int keyexch_derive_skey = 11;  // It serves only a provider that manages secret keys.
  if (operation == OSSL_OP_KEYMGMT) return {keymgmt_new_ex};
  if (operation == OSSL_OP_KEYEXCH) return {keyexch_derive_skey};
  // These take another provider's key, which the host's encoder does as well.
  if (operation == OSSL_OP_ENCODER) {
    return {OSSL_FUNC_ENCODER_IMPORT_OBJECT, OSSL_FUNC_ENCODER_FREE_OBJECT};
  }
  return {};
}

TEST_CASE("We offer each name and function that the default provider has for our keys") {
  int compared = 0;
  constexpr int past_any_operation = 64;
  for (int operation = 1; operation < past_any_operation; ++operation) {
    auto ours = offers_of("sternmul", operation);
    for (auto& host_offer : offers_of("default", operation)) {
      const std::string& title = host_offer.first;
      Offer& lacking = host_offer.second;
      // Our decoder of "type-specific" is tried for this structure too.
      if (!is_for_our_keys(title) || title == "EC input=der structure=ec") continue;
      for (const std::string& name : ours[title].names) lacking.names.erase(name);
      for (const int function : ours[title].functions) lacking.functions.erase(function);
      for (const int function : needless_functions(operation)) lacking.functions.erase(function);
      CAPTURE(operation, title, lacking.names, lacking.functions);
      CHECK((lacking.names.empty() && lacking.functions.empty()));
      ours.erase(title);
      ++compared;
    }
    for (const auto& extra : ours) FAIL_CHECK("only we offer " << extra.first);
  }
  // OpenSSL 3.0 has this many.
  CHECK(compared >= 42);
}

}  // namespace
}  // namespace sternmul::test::evp
