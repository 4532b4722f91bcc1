// The module's entry point, called by a core that states another version.
#include <openssl/core_dispatch.h>

#include "library.hpp"
#include "support/catch.hpp"
#include "versions.hpp"

namespace sternmul::test::evp {
namespace {

/// Its address is the handle that the module is given.
struct OtherCore {
  std::string version;
  std::array<char, 200> error{};

  static OtherCore& of(const OSSL_CORE_HANDLE* handle) {
    return *reinterpret_cast<OtherCore*>(const_cast<OSSL_CORE_HANDLE*>(handle));
  }
  static int get_params(const OSSL_CORE_HANDLE* handle, OSSL_PARAM* params) {
    return OSSL_PARAM_set_utf8_ptr(OSSL_PARAM_locate(params, OSSL_PROV_PARAM_CORE_VERSION),
                                   of(handle).version.c_str());
  }
  static void new_error(const OSSL_CORE_HANDLE* handle) { of(handle).error = {}; }
  static void set_error(const OSSL_CORE_HANDLE* handle, std::uint32_t /*reason*/,
                        const char* format, va_list arguments) {
    std::vsnprintf(of(handle).error.data(), of(handle).error.size(), format, arguments);
  }
};

TEST_CASE("The module refuses another major version, and tells that core why") {
  const std::string ours = std::to_string(OPENSSL_VERSION_MAJOR);
  OtherCore core{GENERATE_COPY(std::to_string(OPENSSL_VERSION_MAJOR + 1) + ".0.1",
                               std::to_string(OPENSSL_VERSION_MAJOR - 1) + ".6.0", ours + "0.0.0")};
  using Function = void (*)();
  const OSSL_DISPATCH upcalls[] = {
      {OSSL_FUNC_CORE_GET_PARAMS, reinterpret_cast<Function>(OtherCore::get_params)},
      {OSSL_FUNC_CORE_NEW_ERROR, reinterpret_cast<Function>(OtherCore::new_error)},
      {OSSL_FUNC_CORE_VSET_ERROR, reinterpret_cast<Function>(OtherCore::set_error)},
      {}};
  const Owned<void, dlclose> module(
      checked(dlopen(STERNMUL_PROVIDER_DIR "/sternmul.so", RTLD_NOW)));
  auto* const start =
      reinterpret_cast<OSSL_provider_init_fn*>(checked(dlsym(module.get(), "OSSL_provider_init")));
  const OSSL_DISPATCH* functions = nullptr;
  void* provider = nullptr;
  CHECK(start(reinterpret_cast<OSSL_CORE_HANDLE*>(&core), upcalls, &functions, &provider) == 0);
  const std::string error = core.error.data();
  CAPTURE(error);
  CHECK(error.find("built for OpenSSL " + ours + ", and the program runs OpenSSL " +
                   core.version) != std::string::npos);
}

}  // namespace
}  // namespace sternmul::test::evp
