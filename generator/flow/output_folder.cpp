#include "flow/output_folder.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <utility>

#include "plan/recipe.hpp"
#include "support/hash.hpp"
#include "support/text.hpp"

namespace tfpgen::flow {
namespace {

const std::string record_suffix = ".record.json";

bool stays_inside(const fs::path& relative) {
  return !relative.empty() && relative.is_relative() &&
         std::ranges::none_of(relative, [](const fs::path& part) { return part == ".."; });
}

bool exists_or_dangles(const fs::path& path) {
  std::error_code ignored;
  return fs::exists(fs::symlink_status(path, ignored));
}

std::vector<fs::path> files_in(const fs::path& folder) {
  std::error_code ignored;
  return {fs::directory_iterator(folder, ignored), fs::directory_iterator()};
}

}  // namespace

OutputFolder::OutputFolder(fs::path path, Diagnostics& diagnostics)
    : path_(std::move(path)), diagnostics_(diagnostics) {
  std::error_code ignored;
  if (exists_or_dangles(path_) && !fs::is_directory(path_, ignored)) {
    fail({printable(path_.string()), "", Code::not_a_folder, "this exists and is not a folder",
          "choose another output folder with -o"});
  }
  read_manifest();
}

OutputFolder::~OutputFolder() {
  if (lock_descriptor_ >= 0) close(lock_descriptor_);
}

fs::path OutputFolder::work_path(const std::string& name) const {
  return path_ / plan::work_folder / name;
}

void OutputFolder::lock() {
  if (lock_descriptor_ >= 0) return;
  if (!exists_or_dangles(work_path(".gitignore")))
    write_file(work_path(".gitignore"), "*\n!manifest\n");
  lock_descriptor_ = open(work_path().c_str(), O_RDONLY | O_CLOEXEC);
  flock(lock_descriptor_, LOCK_EX);
  read_manifest();
}

// A line is "<hash> design|product <path>".
void OutputFolder::read_manifest() {
  entries_.clear();
  for (const auto& line : split(read_file_if_present(work_path("manifest")).value_or(""), '\n')) {
    const auto fields = split(line, ' ');
    if (fields.size() < 3) continue;
    const std::string path = line.substr(fields[0].size() + fields[1].size() + 2);
    if (stays_inside(path)) entries_[path] = {fields[0], fields[1] == "product"};
  }
  adopt_bitstreams_from_make();
}

// The generated Makefile packs into the work folder and copies from there, so its bitstream is
// known.
void OutputFolder::adopt_bitstreams_from_make() {
  for (const auto& packed : files_in(work_path())) {
    if (packed.stem() != "packed") continue;
    const auto content = read_file_if_present(packed);
    for (const auto& entry : std::map(entries_)) {
      if (!entry.first.ends_with(".ys")) continue;
      const auto bitstream = fs::path(entry.first).replace_extension(packed.extension());
      if (content && read_file_if_present(path_ / bitstream) == content) {
        entries_[bitstream.string()] = {hash_of(*content), true};
      }
    }
  }
}

void OutputFolder::write_manifest() const {
  std::string text;
  for (const auto& [path, entry] : entries_) {
    text += entry.hash + (entry.is_product ? " product " : " design ") + path + "\n";
  }
  write_file(work_path("manifest"), text);
}

OutputFolder::State OutputFolder::state_of(const std::string& path) const {
  if (!exists_or_dangles(path_ / path)) return State::absent;
  const auto content = read_file_if_present(path_ / path);
  if (!entries_.contains(path) || !content || fs::is_symlink(path_ / path)) return State::foreign;
  return hash_of(*content) == entries_.at(path).hash ? State::ours : State::edited;
}

void OutputFolder::require_free(const std::vector<std::string>& paths) const {
  Diagnostics found;
  for (const auto& path : paths) {
    const fs::path folder = (path_ / path).parent_path();
    const bool blocked = exists_or_dangles(folder) && !fs::is_directory(folder);
    if (!blocked && state_of(path) != State::foreign) continue;
    found.error({printable((blocked ? folder : path_ / path).string()), "", Code::not_our_file,
                 "tfpgen did not write this, and will not replace it",
                 "move it away, or choose another output folder with -o"});
    if (blocked) break;
  }
  if (found.has_errors()) throw Failure(ExitCode::bad_input, found.text());
}

bool OutputFolder::spare(const fs::path& input) {
  std::error_code ignored;
  const std::string path = fs::relative(input, path_, ignored).string();
  if (!entries_.contains(path)) return false;
  inputs_.insert(path);
  return true;
}

void OutputFolder::save_if_users(const std::string& path, State state) {
  const bool is_input = inputs_.erase(path) != 0 && state == State::ours;
  if (!is_input && state != State::edited) return;
  fs::path kept = path_ / "edited" / path;
  for (int copy = 2; exists_or_dangles(kept); ++copy) {
    kept = path_ / "edited" / (path + "." + std::to_string(copy));
  }
  write_file(kept, read_file(path_ / path));
  const std::string was = printable((path_ / path).string());
  const std::string now = printable(kept.string());
  if (is_input) {
    diagnostics_.warn({was, "", Code::input_moved,
                       "this is an output too; your input is now " + now,
                       "keep inputs outside the output folder, or under names of their own"});
  } else {
    diagnostics_.warn({was, "", Code::edited_file_moved,
                       "this had been edited; your version is now " + now,
                       "`tfpgen check --rtl` checks edited Verilog without replacing it"});
  }
}

void OutputFolder::put(const File& file, bool is_product) {
  // Leaving an equal file alone keeps its time, so that make has nothing to do.
  if (!has(file)) {
    require_free({file.path});
    withdraw_reports();
    save_if_users(file.path, state_of(file.path));
    write_file(path_ / file.path, file.content);
  }
  entries_[file.path] = {hash_of(file.content), is_product};
}

void OutputFolder::remove(const std::string& path) {
  if (const State state = state_of(path); state == State::edited || state == State::ours) {
    save_if_users(path, state);
    fs::remove(path_ / path);
    withdraw_reports();
  }
  entries_.erase(path);
}

void OutputFolder::keep_reports(std::vector<std::string> paths,
                                std::function<std::vector<File>()> make) {
  reports_ = std::move(paths);
  make_reports_ = std::move(make);
}

void OutputFolder::withdraw_reports() {
  if (!std::exchange(reports_stand_, false)) return;
  for (const auto& path : reports_) remove(path);
}

void OutputFolder::change(const std::function<void()>& steps) {
  lock();
  const auto held = defer_interrupts();
  if (changing_) return steps();
  changing_ = reports_stand_ = true;
  std::exception_ptr first_failure;
  const auto attempt = [&](const std::function<void()>& part) {
    try {
      part();
    } catch (...) {
      if (!first_failure) first_failure = std::current_exception();
    }
  };
  attempt(steps);
  attempt([this] {
    const auto reports = make_reports_ ? make_reports_() : std::vector<File>();
    if (!std::ranges::all_of(reports, [this](const File& file) { return has(file); })) {
      withdraw_reports();
    }
    for (const auto& file : reports) put(file, true);
  });
  attempt([this] { write_manifest(); });
  changing_ = false;
  if (first_failure) std::rethrow_exception(first_failure);
}

bool OutputFolder::has_design(const std::vector<File>& files) const {
  const auto is_listed = [this](const File& file) {
    const auto entry = entries_.find(file.path);
    return entry != entries_.end() && entry->second.hash == hash_of(file.content);
  };
  return entries_.size() - products().size() == files.size() &&
         std::ranges::all_of(files, is_listed);
}

bool OutputFolder::put_design(const std::vector<File>& files) {
  std::set<std::string> wanted;
  std::vector<std::string> changing;
  for (const auto& file : files) {
    wanted.insert(file.path);
    if (!has(file)) changing.push_back(file.path);
  }
  require_free(changing);
  bool is_new = false;
  change([&] {
    is_new = !has_design(files);
    if (is_new) {
      withdraw_reports();
      for (const auto& file : files_in(work_path())) {
        if (file.string().ends_with(record_suffix)) fs::remove(file);
      }
      for (const auto& [path, entry] : std::map(entries_)) {
        if (!wanted.contains(path)) remove(path);
      }
    }
    for (const auto& file : files) put(file, false);
  });
  return is_new || !changing.empty();
}

void OutputFolder::put_product(const File& file) {
  if (!has(file)) require_free({file.path});
  change([&] { put(file, true); });
}

void OutputFolder::remove_product(const std::string& path) {
  change([&] { remove(path); });
}

bool OutputFolder::has(const File& file) const {
  return read_file_if_present(path_ / file.path) == file.content;
}

bool OutputFolder::has_product(const std::string& path) const {
  return state_of(path) == State::ours;
}

std::vector<std::string> OutputFolder::products() const {
  std::vector<std::string> paths;
  for (const auto& [path, entry] : entries_) {
    if (entry.is_product) paths.push_back(path);
  }
  return paths;
}

void OutputFolder::put_record(const std::string& step, const nlohmann::json& record) {
  change([&] {
    withdraw_reports();
    write_file(work_path(step + record_suffix),
               record.dump(2, ' ', false, nlohmann::json::error_handler_t::replace));
  });
}

void OutputFolder::remove_record(const std::string& step) {
  if (!exists_or_dangles(work_path(step + record_suffix))) return;
  change([&] {
    withdraw_reports();
    fs::remove(work_path(step + record_suffix));
  });
}

std::optional<nlohmann::json> OutputFolder::record(const std::string& step) const {
  const auto text = read_file_if_present(work_path(step + record_suffix));
  auto record = nlohmann::json::parse(text.value_or(""), nullptr, false);
  if (!record.is_object()) return std::nullopt;
  return record;
}

}  // namespace tfpgen::flow
