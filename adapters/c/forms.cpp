#include <sternmul/recoding/forms.hpp>

#include "chains.hpp"
#include "integers.hpp"

struct sternmul_forms {
  sternmul::Forms forms;
};

namespace sternmul::c {
namespace {

constexpr std::size_t max_length_with_weight = 4096;

std::optional<std::size_t> unless_any(std::size_t value) {
  return value == STERNMUL_ANY ? std::nullopt : std::optional(value);
}

const Forms& forms_of(const sternmul_forms* handle) { return required(handle, "forms").forms; }

}  // namespace

extern "C" {

sternmul_status sternmul_forms_new(const sternmul_integer* n, size_t max_length, size_t weight,
                                   sternmul_forms** forms) {
  return guarded([&] {
    sternmul_forms*& handle = required(forms, "forms");
    const FormFilter filter{.max_length = unless_any(max_length), .weight = unless_any(weight)};
    if (filter.weight && filter.max_length) {
      require_at_most(max_length, max_length_with_weight, "the length of forms of a given weight");
    }
    handle = new sternmul_forms{Forms(read_integer(n, "n"), filter)};
  });
}

void sternmul_forms_free(sternmul_forms* forms) { delete forms; }

sternmul_status sternmul_forms_count(const sternmul_forms* forms, uint8_t* count, size_t* size) {
  return guarded([&] { write_magnitude(forms_of(forms).count(), count, size); });
}

sternmul_status sternmul_forms_for_each(const sternmul_forms* forms, sternmul_form_visitor visit,
                                        void* context) {
  return guarded([&] {
    required(visit, "visit");
    for (const std::span<const Digit> form : forms_of(forms)) {
      if (visit(context, form.data(), form.size()) != 0) break;
    }
  });
}

sternmul_status sternmul_forms_unrank(const sternmul_forms* forms, const sternmul_integer* rank,
                                      int16_t* digits, size_t* size) {
  return guarded(
      [&] { copy_output(forms_of(forms).unrank(read_integer(rank, "rank")), digits, size); });
}

sternmul_status sternmul_forms_rank(const sternmul_forms* forms, const int16_t* digits,
                                    size_t length, uint8_t* rank, size_t* size) {
  return guarded([&] {
    write_magnitude(forms_of(forms).rank(required(digits, length, "digits")), rank, size);
  });
}

sternmul_status sternmul_forms_sample(const sternmul_forms* forms, size_t count,
                                      const uint64_t* seed, sternmul_form_visitor visit,
                                      void* context) {
  return guarded([&] {
    required(visit, "visit");
    const Forms& choices = forms_of(forms);
    RandomSource random = random_source(seed);
    for (std::size_t i = 0; i < count; ++i) {
      const std::vector<Digit> form = choices.sample(random);
      if (visit(context, form.data(), form.size()) != 0) break;
    }
  });
}

sternmul_status sternmul_forms_cheapest(const sternmul_forms* forms,
                                        const sternmul_chain_costs* costs, int16_t* digits,
                                        size_t* size, uint64_t* cost) {
  return guarded([&] {
    const CostedForm form = forms_of(forms).cheapest(read_chain_costs(costs));
    copy_output(form.digits, digits, size);
    if (cost != nullptr) *cost = form.cost;
  });
}

}  // extern "C"
}  // namespace sternmul::c
