#include <sternmul/ecmul/backend.hpp>

#include <algorithm>
#include <array>
#include <cstdlib>

#include <sternmul/recoding/detail/built_once.hpp>
#include <sternmul/recoding/detail/processor.hpp>

namespace sternmul {
namespace {

constexpr std::array<std::string_view, 4> backend_names{"portable", "adx", "ifma", "aarch64"};

Backend detect_backend() {
#if defined(__x86_64__)
  const detail::ProcessorFeatures& has = detail::processor_features();
  if (!has.avx2 || !has.adx) return Backend::portable;
#ifdef STERNMUL_WITH_IFMA
  if (has.ifma) return Backend::ifma;
#endif
  return Backend::adx;
#elif defined(STERNMUL_WITH_AARCH64)
  return Backend::aarch64;
#else
  return Backend::portable;
#endif
}

Backend capped_backend() {
  const Backend supported = supported_backend();
  const char* name = std::getenv("STERNMUL_BACKEND");
  if (name == nullptr || *name == '\0') return supported;
  const Backend cap = find_backend(name).value_or(Backend::portable);
  const bool is_foreign = (cap == Backend::aarch64) != (supported == Backend::aarch64);
  return is_foreign ? Backend::portable : std::min(supported, cap);
}

}  // namespace

Backend supported_backend() { return detect_backend(); }

Backend active_backend() { return detail::built_once<capped_backend>(); }

std::string_view backend_name(Backend backend) {
  return backend_names.at(static_cast<std::size_t>(backend));
}

std::optional<Backend> find_backend(std::string_view name) {
  const auto* found = std::find(backend_names.begin(), backend_names.end(), name);
  if (found == backend_names.end()) return std::nullopt;
  return static_cast<Backend>(found - backend_names.begin());
}

}  // namespace sternmul
