#include "input/chain_file.hpp"

#include <charconv>
#include <sternmul/recoding/chain_search.hpp>
#include <sternmul/recoding/stored_chain.hpp>

#include "frame/errors.hpp"
#include "input/line_breaks.hpp"
#include "input/record_reader.hpp"
#include "input/spreadsheet.hpp"
#include "input/text.hpp"

namespace sternmul::cli {
namespace {

constexpr std::string_view chain_shapes =
    "no chain starts here; give what 'sternmul chain' printed, with its n and steps, or a script "
    "of addchain's";

/// A row of a table, or an object, by the names of its cells.
struct ChainRow {
  const Fields& names;
  const Fields& cells;

  [[nodiscard]] std::optional<std::string_view> cell(std::string_view name) const {
    const auto position = position_of(names, name);
    if (!position) return std::nullopt;
    const std::string_view text =
        *position < cells.size() ? trim(without_text_marks(cells[*position])) : "";
    if (starts_with_cell_error(text)) {
      throw BadInput("a spreadsheet's error value stands for " + std::string(name));
    }
    return text;
  }
};

JointChain with_results(AdditionChain chain, std::optional<std::string_view> cell) {
  if (!cell) return JointChain(std::move(chain));
  std::vector<std::uint32_t> results;
  for (const std::string_view word : split(*cell, ' ')) {
    const char* const end = word.data() + word.size();
    const auto [stop, error] = std::from_chars(word.data(), end, results.emplace_back());
    if (error != std::errc{} || stop != end) throw BadInput(quote(word) + " is no result's index");
  }
  if (results.size() > max_stored_steps) {
    throw BadInput("past the limit of " + std::to_string(max_stored_steps) + " results");
  }
  return {std::move(chain), std::move(results)};
}

class ChainFileReader {
 public:
  ChainFileReader(const HeldText& file, Reading::Doubt on_doubt)
      : file_(file), reading_{.option = "--read", .column = "n", .doubt = on_doubt} {}

  std::vector<StoredChain> read() && {
    if (!records_.next()) lines_.refuse(1, "the file holds no chain");
    const std::size_t first_line = records_.line();
    const std::string first(trim(records_.text()));
    if (first.starts_with('{') || first.starts_with("[{") || first == "[") {
      read_each([&] { read_object(); });
    } else if (find_header()) {
      read_table();
    } else if (starts_with_step(first)) {
      return ChainFileReader(file_, reading_.doubt).read_bare_steps();
    } else {
      read_script(first_line, first);
    }
    return std::move(chains_);
  }

 private:
  static bool starts_with_step(std::string_view line) {
    const std::string_view word = line.substr(0, line.find_first_of(" \t"));
    return has_part(word, ":") && std::any_of(word.begin(), word.end(), is_digit);
  }

  /// From the current record on.
  template <class Read>
  void read_each(const Read& read_record) {
    do {
      read_record();
    } while (records_.next());
  }

  /// Gives a refusal its place.
  template <class Call>
  auto at_record(const Call& call) {
    try {
      return call();
    } catch (const RefusedDoubt&) {
      throw;
    } catch (const std::logic_error& error) {
      records_.refuse(error.what());
    }
  }

  bool find_header() {
    while (!records_.take_header()) {
      if (!records_.skip_title()) return false;
    }
    // A script may name a value n.
    return records_.is_table() && !has_column(records_.header().names, "=");
  }

  void read_table() {
    const Fields& names = records_.header().names;
    const std::size_t header_line = records_.line();
    if (!has_column(names, "steps")) records_.refuse("no column is named steps");
    while (records_.next()) {
      if (const Fields* cells = records_.cells()) at_record([&] { read_row({names, *cells}); });
    }
    if (chains_.empty()) lines_.refuse(header_line, "the table holds no chain");
  }

  void read_object() {
    std::string& text = records_.text();
    // jq and editors spread an object over many lines. No cell of a chain holds a brace.
    if (trim(text) == "{") {
      std::ptrdiff_t depth = 1;
      for (std::size_t seen = text.size(); depth > 0 && lines_.extend(text); seen = text.size()) {
        for (const char c : std::string_view(text).substr(seen)) depth += (c == '{') - (c == '}');
      }
    }
    at_record([&] {
      JsonMembers members = parse_json_line(text);
      for (std::size_t i = 0; i < members.values.size(); ++i) {
        if (members.values[i] == "[...]") members.values[i] = std::move(members.items[i]);
      }
      for (const char* name : {"n", "steps"}) {
        if (!has_column(members.names, name)) {
          throw BadInput("the object has no member named " + std::string(name));
        }
      }
      read_row({members.names, members.values});
    });
  }

  std::vector<StoredChain> read_bare_steps() && {
    records_.next();
    read_each([&] {
      at_record([&] { keep(JointChain(chain_from_steps(listed_value(records_.text())))); });
    });
    return std::move(chains_);
  }

  void read_script(std::size_t first_line, std::string_view first) {
    try {
      JointChain chain(chain_from_acc(file_.text));
      chains_.push_back({chain, evaluate_results(chain), lines_.place(first_line)});
    } catch (const std::logic_error& error) {
      if (!has_part(first, "=") && !has_part(first, "<<") && !first.starts_with("return")) {
        lines_.refuse(first_line, std::string(chain_shapes));
      }
      throw BadInput(file_.name + ", " + error.what());
    }
  }

  const StoredChain& keep(JointChain chain) {
    std::vector<mpz_class> integers = evaluate_results(chain);
    // A short row can stand for a long integer.
    for (const mpz_class& n : integers) held_bytes_ += mpz_sizeinbase(n.get_mpz_t(), 256);
    if (held_bytes_ > 16 * limits::source_bytes) {
      throw BadInput("past the limit of 64 MiB for a file's integers");
    }
    chains_.push_back({std::move(chain), std::move(integers), lines_.place(records_.line())});
    return chains_.back();
  }

  void read_row(const ChainRow& row) {
    const StoredChain& stored =
        keep(with_results(chain_from_steps(row.cell("steps").value()), row.cell("results")));
    const std::string_view n = row.cell("n").value();
    if (n.empty()) throw BadInput("n is missing");
    const auto stated = stored.integers.size() == 1 ? std::vector{n} : split(n, ' ');
    if (stated.size() != stored.integers.size()) {
      throw BadInput("n lists " + std::to_string(stated.size()) + ", but results lists " +
                     std::to_string(stored.integers.size()));
    }
    for (std::size_t i = 0; i < stated.size(); ++i) check_integer(stated[i], stored.integers[i]);
    check_count(row, "doublings", stored.chain.chain().doublings());
    check_count(row, "additions", stored.chain.chain().additions());
  }

  /// The steps survive a spreadsheet, so an n that it rounded is only a weaker check.
  void check_integer(std::string_view stated, const mpz_class& n) {
    const Likeness likeness = likeness_as_shown(stated, n);
    if (likeness == Likeness::rounded) {
      records_.doubt_once("n is rounded, as by a spreadsheet; only its first digits are checked");
    }
    if (likeness != Likeness::different) return;
    const std::string given = "the steps give " + quote(n.get_str());
    std::optional<mpz_class> value;
    try {
      value = parse_integer(stated);
    } catch (const BadInput& error) {
      throw BadInput(given + ", but n is " + quote(stated) + ": " + error.what());
    }
    if (value != n) throw BadInput(given + ", but n is " + quote(stated));
  }

  void check_count(const ChainRow& row, const std::string& name, std::size_t count) {
    const std::string_view stated = row.cell(name).value_or("");
    if (stated.empty() || likeness_as_shown(stated, count) == Likeness::exact) return;
    records_.doubt_once("the steps have another number of " + name + " than the row states");
  }

  const HeldText& file_;
  const Reading reading_;
  LineReader lines_{file_};
  RecordReader records_{lines_, reading_};
  std::vector<StoredChain> chains_;
  std::size_t held_bytes_ = 0;
};

}  // namespace

std::vector<StoredChain> read_chain_file(const std::string& path, Reading::Doubt on_doubt) {
  // Only a look ahead tells a title above a table from a script.
  const HeldText file = hold_file(path, "--read", "chains");
  return ChainFileReader(file, on_doubt).read();
}

}  // namespace sternmul::cli
