#include "secret_key_search.hpp"

#include <cstring>
#include <string>

// From OpenSSL 3.3. It is weak so that a module built against 3.0 can call it.
// NOLINTNEXTLINE(readability-redundant-declaration)
extern "C" [[gnu::weak]] int ERR_pop();

namespace sternmul::detail::ossl {
namespace {

/// Whether the text of a failed fetch has one of a list's names.
bool names_algorithm(const char* failure, std::string_view names) {
  while (!names.empty()) {
    const std::string name(first_name(names));
    if (strcasestr(failure, ("Algorithm (" + name + " :").c_str()) != nullptr) return true;
    names.remove_prefix(std::min(name.size() + 1, names.size()));
  }
  return false;
}

}  // namespace

void forget_secret_key_search(const Host& host) {
  if (&ERR_pop == nullptr) return;
  const char* text = "";
  const unsigned long error = ERR_peek_last_error_data(&text, nullptr);
  if (ERR_GET_LIB(error) != ERR_LIB_EVP || ERR_GET_REASON(error) != ERR_R_UNSUPPORTED) return;
  constexpr int secret_key_management = 15;  // OSSL_OP_SKEYMGMT
  bool host_has_it = false;
  for_each_algorithm(host.provider, secret_key_management, [&](const OSSL_ALGORITHM& manager) {
    host_has_it = host_has_it || names_algorithm(text, manager.algorithm_names);
  });
  if (host_has_it) ERR_pop();
}

}  // namespace sternmul::detail::ossl
