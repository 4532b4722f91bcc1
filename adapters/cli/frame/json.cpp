// JSON lines, out and in. The only file that includes nlohmann-json, which is slow to compile.
#include <nlohmann/json.hpp>

#include <cmath>

#include "output/layout.hpp"

namespace sternmul::cli {
namespace {

using Json = nlohmann::ordered_json;

/// Overwrites `json`, and reuses the memory that it held for the row before.
void assign_cell(Json& json, Kind kind, const Cell& cell);

void assign_row(Json& object, std::span<const Column> columns, std::span<const Cell> row) {
  for (std::size_t i = 0; i < columns.size(); ++i) {
    assign_cell(object[columns[i].name], columns[i].kind, row[i]);
  }
}

Json::array_t& resized_array(Json& json, std::size_t size) {
  if (!json.is_array()) json = Json::array();
  auto& array = json.get_ref<Json::array_t&>();
  array.resize(size);
  return array;
}

struct JsonWriter {
  Json& json;

  void operator()(std::integral auto n) const { json = n; }
  void operator()(double x) const { json = std::round(x * 100) / 100; }
  void operator()(const mpz_class* n) const { json = n->get_si(); }
  void operator()(std::string_view text) const { json = text; }

  void operator()(std::span<const Digit> digits) const {
    std::copy(digits.begin(), digits.end(), resized_array(json, digits.size()).begin());
  }

  void operator()(std::span<const mpz_class> integers) const {
    auto& array = resized_array(json, integers.size());
    for (std::size_t i = 0; i < array.size(); ++i)
      assign_cell(array[i], Kind::integer, integers[i]);
  }

  void operator()(const Records* records) const {
    const std::size_t width = records->columns.size();
    auto& array = resized_array(json, records->cells.size() / width);
    for (std::size_t i = 0; i < array.size(); ++i) {
      assign_row(array[i], records->columns, std::span(records->cells).subspan(i * width, width));
    }
  }
};

void assign_cell(Json& json, Kind kind, const Cell& cell) {
  if (kind == Kind::number || kind == Kind::list) return std::visit(JsonWriter{json}, cell.value);
  if (!json.is_string()) json = "";
  auto& text = json.get_ref<std::string&>();
  text.clear();
  append_text(text, cell);
}

class JsonLayout final : public Layout {
 public:
  explicit JsonLayout(std::span<const Column> columns) : columns_(columns) {}

  void add(std::span<const Cell> row, std::string& text) override {
    assign_row(object_, columns_, row);
    text += object_.dump();
    text += '\n';
  }

 private:
  std::span<const Column> columns_;
  Json object_;
};

}  // namespace

std::unique_ptr<Layout> json_layout(std::span<const Column> columns) {
  return std::make_unique<JsonLayout>(columns);
}

}  // namespace sternmul::cli
