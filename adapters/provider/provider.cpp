#include "provider.hpp"

#include <charconv>
#include <limits>

#include <openssl/core_names.h>
#include <openssl/provider.h>

#include <sternmul/ecmul/backend.hpp>

#include "internal/ec_hooks.hpp"
#include "loading.hpp"
#include "params.hpp"

namespace sternmul::detail::ossl {
namespace {

constexpr const char* table_bytes_name = "table-bytes";

const auto gettable = std::apply(
    [](auto... names) {
      return param_list(OSSL_PARAM_construct_utf8_ptr(OSSL_PROV_PARAM_NAME, nullptr, 0),
                        OSSL_PARAM_construct_utf8_ptr(OSSL_PROV_PARAM_VERSION, nullptr, 0),
                        OSSL_PARAM_construct_utf8_ptr(OSSL_PROV_PARAM_BUILDINFO, nullptr, 0),
                        OSSL_PARAM_construct_int(OSSL_PROV_PARAM_STATUS, nullptr),
                        OSSL_PARAM_construct_uint64(table_bytes_name, nullptr),
                        OSSL_PARAM_construct_uint64(names, nullptr)...);
    },
    Tally::names);

std::size_t read_mebibytes(std::string_view text) {
  std::size_t count = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), count);
  if (error != std::errc{} || end != text.end() ||
      count > std::numeric_limits<std::size_t>::max() >> 20) {
    const std::string cause =
        "table_memory must be a whole number of MiB, not '" + std::string(text) + "'";
    announce_not_loaded(cause);
    throw std::invalid_argument(cause);
  }
  return count << 20;
}

}  // namespace

Provider::Provider(const OSSL_CORE_HANDLE* handle, const OSSL_DISPATCH* core) : input_calls_(core) {
  // provider-base(7) forbids this cast because the application may have another libcrypto than
  // ours. When it has the same, its own context gives us the random generator that it configured,
  // which a child context would not.
  if (OSSL_FUNC_CRYPTO_malloc(find_upcall(core, OSSL_FUNC_CRYPTO_MALLOC)) == &CRYPTO_malloc) {
    const auto get_library =
        OSSL_FUNC_core_get_libctx(find_upcall(core, OSSL_FUNC_CORE_GET_LIBCTX));
    library_ = reinterpret_cast<OSSL_LIB_CTX*>(get_library(handle));
  } else {
    library_ = child_.emplace(handle, core).get();
  }
  read_settings(handle, core);
}

void Provider::read_settings(const OSSL_CORE_HANDLE* handle, const OSSL_DISPATCH* core) {
  char* table_memory = nullptr;
  char* report = nullptr;
  auto params = param_list(OSSL_PARAM_construct_utf8_ptr("table_memory", &table_memory, 0),
                           OSSL_PARAM_construct_utf8_ptr("report", &report, 0));
  const auto get_params = OSSL_FUNC_core_get_params(find_upcall(core, OSSL_FUNC_CORE_GET_PARAMS));
  checked(get_params(handle, params.data()));
  if (table_memory != nullptr) table_budget_.set_limit(read_mebibytes(table_memory));
  if (report != nullptr) tally_.report_to(report);
}

void Provider::tear_down(Provider* provider) {
  // At exit our libcrypto shuts down before an application's own copy, which was started earlier.
  if (provider->child_ && OPENSSL_init_crypto(0, nullptr) == 0) {
    provider->child_->stop_relay();
  } else {
    delete provider;
  }
}

Provider::Found::Found(const Provider& provider)
    : host(provider.library()),
      signatures(host),
      encoders(host, OSSL_OP_ENCODER, encoder_functions()),
      decoders(host, OSSL_OP_DECODER, decoder_functions()) {
  // Plain keys are copied from the stand-in, which may also outlive the application's method.
  if (provider.ec_keys_are_hooked()) {
    checked(EC_KEY_set_method(static_cast<EC_KEY*>(host.stand_in.get()), EC_KEY_OpenSSL()));
  }
}

bool Provider::should_own(const KeyType& keys, const std::string& query) {
  const QuietScope quiet;
  const auto chosen_by = [&](const std::string& properties) -> const void* {
    const Owned<EVP_KEYMGMT, EVP_KEYMGMT_free> manager(
        EVP_KEYMGMT_fetch(library_, keys.name, properties.c_str()));
    if (!manager) return nullptr;
    return OSSL_PROVIDER_get0_provider_ctx(EVP_KEYMGMT_get0_provider(manager.get()));
  };
  const void* const preferred = chosen_by(query);
  if (preferred == this) return true;
  // What a third provider cannot do falls to the key's owner. That is us, if the query allows it.
  return preferred != host().ec_keys.provider_context() &&
         chosen_by(query + (query.empty() ? "" : ",") + "sternmul.accelerated=yes") == this;
}

bool Provider::ec_keys_are_hooked() const { return !child_ && ossl::ec_keys_are_hooked(); }

void Provider::go_last(int operation) {
  // A child has its own store, and none of our calls reaches the application's.
  if (!child_) precedence_.go_last(library_, operation);
}

const OSSL_PARAM* Provider::gettable_params() { return gettable.data(); }

bool Provider::get_params(OSSL_PARAM* params) const {
  const auto answer = [&](const char* name, auto set, auto value) {
    OSSL_PARAM* param = OSSL_PARAM_locate(params, name);
    return param == nullptr || set(param, value) != 0;
  };
  for (std::size_t i = 0; i < Tally::names.size(); ++i) {
    if (!answer(Tally::names[i], OSSL_PARAM_set_uint64, tally_[i])) return false;
  }
  const char* backend = backend_name(active_backend()).data();
  return answer(OSSL_PROV_PARAM_NAME, OSSL_PARAM_set_utf8_ptr, "sternmul") &&
         answer(OSSL_PROV_PARAM_VERSION, OSSL_PARAM_set_utf8_ptr, STERNMUL_VERSION) &&
         answer(OSSL_PROV_PARAM_BUILDINFO, OSSL_PARAM_set_utf8_ptr, backend) &&
         answer(OSSL_PROV_PARAM_STATUS, OSSL_PARAM_set_int, 1) &&
         answer(table_bytes_name, OSSL_PARAM_set_uint64, table_budget_.used());
}

}  // namespace sternmul::detail::ossl
