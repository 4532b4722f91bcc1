#include "loading.hpp"

#include <cstdarg>
#include <cstdio>

#include <openssl/core_names.h>

#include "core.hpp"
#include "params.hpp"

namespace sternmul::detail::ossl {
namespace {

void queue_in_core(const OSSL_CORE_HANDLE* handle, const OSSL_DISPATCH* core, const char* format,
                   ...) {
  const auto add = OSSL_FUNC_core_new_error(find_upcall(core, OSSL_FUNC_CORE_NEW_ERROR));
  const auto describe = OSSL_FUNC_core_vset_error(find_upcall(core, OSSL_FUNC_CORE_VSET_ERROR));
  std::va_list arguments;
  va_start(arguments, format);
  add(handle);
  describe(handle, ERR_PACK(ERR_LIB_PROV, 0, ERR_R_INIT_FAIL), format, arguments);
  va_end(arguments);
}

}  // namespace

void announce_not_loaded(const std::string& cause) {
  std::fprintf(stderr, "sternmul: not loaded: %s\n", cause.c_str());
}

bool accepts_core(const OSSL_CORE_HANDLE* handle, const OSSL_DISPATCH* core) {
  char* version = nullptr;
  auto request =
      param_list(OSSL_PARAM_construct_utf8_ptr(OSSL_PROV_PARAM_CORE_VERSION, &version, 0));
  const auto get_params = OSSL_FUNC_core_get_params(find_upcall(core, OSSL_FUNC_CORE_GET_PARAMS));
  checked(get_params(handle, request.data()));
  const std::string theirs = checked(version);
  const std::string ours = std::to_string(OPENSSL_VERSION_MAJOR);
  if (theirs.starts_with(ours + '.')) return true;

  const std::string cause = "this module was built for OpenSSL " + ours +
                            ", and the program runs OpenSSL " + theirs +
                            "; build sternmul against that version";
  announce_not_loaded(cause);
  queue_in_core(handle, core, "sternmul: %s", cause.c_str());
  return false;
}

}  // namespace sternmul::detail::ossl
