#include "frame/form_choice.hpp"

namespace sternmul::cli {

FormChoice read_form(const Arguments& arguments) {
  constexpr Width default_width{4};
  const std::string_view name = arguments.text_or("--form", "naf");
  const Recoding recoding = name == "binary"     ? Recoding::binary
                            : name == "shortest" ? Recoding::shortest
                            : name == "wnaf"     ? Recoding::wnaf
                            : name == "regular"  ? Recoding::regular
                                                 : Recoding::naf;
  if (!arguments.has("--width")) return {recoding, default_width};
  if (recoding != Recoding::wnaf && recoding != Recoding::regular) {
    throw BadInput("--width needs --form wnaf or --form regular");
  }
  return {recoding,
          Width(static_cast<long long>(arguments.number("--width", Width::min, Width::max)))};
}

}  // namespace sternmul::cli
