// JSON lines, out and in. The only file that includes nlohmann-json, which is slow to compile.
#include <nlohmann/json.hpp>

#include <cmath>

#include "frame/errors.hpp"
#include "input/fields.hpp"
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
  void operator()(Millionths x) const { json = static_cast<double>(x.count) / 1e6; }
  void operator()(const mpz_class* n) const { json = n->get_si(); }
  void operator()(std::string_view text) const { json = text; }

  void operator()(std::span<const Digit> digits) const {
    std::copy(digits.begin(), digits.end(), resized_array(json, digits.size()).begin());
  }

  void operator()(std::span<const std::uint32_t> indices) const {
    std::copy(indices.begin(), indices.end(), resized_array(json, indices.size()).begin());
  }

  void operator()(std::span<const mpz_class> integers) const {
    auto& array = resized_array(json, integers.size());
    for (std::size_t i = 0; i < array.size(); ++i)
      assign_cell(array[i], Kind::integer, integers[i]);
  }

  void operator()(std::span<const ChainStep> steps) const {
    json = Json::array();
    for (const ChainStep& step : steps) {
      json.push_back(Json::array({operation_name(step.operation), step.first, step.second}));
    }
  }

  /// JsonLayout fills the array in.
  void operator()(const Records*) const { json = Json::array(); }
};

void assign_cell(Json& json, Kind kind, const Cell& cell) {
  if (kind == Kind::number || kind == Kind::list) return std::visit(JsonWriter{json}, cell.value);
  if (!json.is_string()) json = "";
  auto& text = json.get_ref<std::string&>();
  text.clear();
  append_text(text, cell);
}

/// Writes one object at a time, since a tree of them all would take ten times the memory.
void insert_records(std::string& text, std::size_t place, const Records& records) {
  const std::string tail = text.substr(place);
  text.resize(place);
  const std::size_t width = records.columns.size();
  Json object;
  for (std::size_t first = 0; first < records.cells.size(); first += width) {
    assign_row(object, records.columns, std::span(records.cells).subspan(first, width));
    text.append(first == 0 ? "" : ",").append(object.dump());
  }
  text += tail;
}

class JsonLayout final : public Layout {
 public:
  explicit JsonLayout(std::span<const Column> columns) : columns_(columns) {}

  void add(std::span<const Cell> row, std::string& text) override {
    assign_row(object_, columns_, row);
    const std::size_t start = text.size();
    text += object_.dump();
    text += '\n';
    for (std::size_t i = 0; i < row.size(); ++i) {
      if (const auto* records = std::get_if<const Records*>(&row[i].value)) {
        const std::string opening = Json(columns_[i].name).dump() + ":[";
        insert_records(text, text.find(opening, start) + opening.size(), **records);
      }
    }
  }

 private:
  std::span<const Column> columns_;
  Json object_;
};

/// Collects the members of the outermost object. A tree would round large integers to doubles.
class MemberCollector final : public Json::json_sax_t {
 public:
  JsonMembers members;

  bool key(std::string& name) override {
    if (depth_ != 1) return true;
    members.names.push_back(name);
    members.values.emplace_back();
    members.is_number.push_back(false);
    members.items.emplace_back();
    return true;
  }

  bool string(std::string& text) override { return keep(text, false); }
  bool boolean(bool truth) override { return keep(truth ? "true" : "false", false); }
  bool number_integer(std::int64_t n) override { return keep(std::to_string(n), true); }
  bool number_unsigned(std::uint64_t n) override { return keep(std::to_string(n), true); }
  bool number_float(double, const std::string& text) override { return keep(text, true); }
  bool null() override { return depth_ == 1 || keep("?", false); }
  bool binary(Json::binary_t&) override { return false; }

  bool start_object(std::size_t) override { return keep_nested("{...}"); }
  bool start_array(std::size_t) override { return depth_ > 0 && keep_nested("[...]"); }
  bool end_object() override { return --depth_ >= 0; }
  bool end_array() override { return --depth_ >= 0; }

  bool parse_error(std::size_t position, const std::string&,
                   const Json::exception& error) override {
    constexpr int number_overflow = 406;
    if (error.id == number_overflow) throw BadInput("too long for a JSON number; put it in quotes");
    throw BadInput("malformed JSON at character " + std::to_string(position) +
                   "; each line must be one whole object");
  }

 private:
  bool keep(const std::string& value, bool is_number) {
    if (depth_ == 1) {
      members.values.back() = value;
      members.is_number.back() = is_number;
    } else if (depth_ > 1) {
      list(value.empty() || value == "{...}" || depth_ > 3 ? "?" : value);
    }
    return depth_ > 0;
  }

  void list(const std::string& item) {
    std::string& items = members.items.back();
    if (!items.empty() && items.back() != ' ') items += depth_ == 2 ? ' ' : ':';
    if (item != "[...]") items += item;
  }

  bool keep_nested(const std::string& placeholder) {
    keep(placeholder, false);
    ++depth_;
    return true;
  }

  int depth_ = 0;
};

}  // namespace

JsonMembers parse_json_line(std::string_view line) {
  MemberCollector collector;
  if (!Json::sax_parse(line.begin(), line.end(), &collector)) {
    throw BadInput("each line of JSON must be one object; jq -c '.[]' splits an array");
  }
  return std::move(collector.members);
}

std::unique_ptr<Layout> json_layout(std::span<const Column> columns) {
  return std::make_unique<JsonLayout>(columns);
}

}  // namespace sternmul::cli
