#include "source/data.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <climits>

#include "source/verilog/characters.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace tfpgen::source {
namespace {

using verilog::Radix;
using verilog::Token;

std::string literal_of(const std::string& text) {
  return '"' + replace_all(replace_all(text, "\\", "\\\\"), "\"", "\\\"") + '"';
}

// "" and "NONE" are common ways to ask for no file.
bool looks_like_file(const std::string& name) {
  return name.find_first_of("./") != std::string::npos;
}

}  // namespace

UserData::UserData(const config::Config& config, FileSearch& search, Diagnostics& diagnostics)
    : config_(config), search_(search), diagnostics_(diagnostics) {
  for (const auto& name : config.user_source.data) {
    const fs::path& path = listed_.emplace_back(tidied(config.folder / name));
    listed_by_filename_.emplace(path.filename().string(), path);
  }
  for (const auto& [name, value] : config.user_source.parameters) {
    Token& token = given_[name];
    if (const auto* text = std::get_if<std::string>(&value)) {
      token = {.text = given_literals_.emplace_back(literal_of(*text)),
               .kind = Token::Kind::string};
      given_names_[token.text.data()] = name;
    }
  }
}

Diagnostic UserData::fault_at(const Token& literal, Code code, std::string message,
                              std::string help) const {
  if (literal.file != nullptr) {
    return verilog::diagnostic_at(literal, code, std::move(message), std::move(help));
  }
  return {config_.file, "/source/parameters/" + given_names_.at(literal.text.data()), code,
          std::move(message), std::move(help)};
}

UserData::Image& UserData::image_at(const fs::path& path, Radix radix) {
  Image*& image = by_identity_[identity_of(path)];
  if (image == nullptr) image = &images_.emplace_back(Image{path, radix});
  return *image;
}

void UserData::find(const verilog::Outline& outline, const verilog::Scope& top, bool needed) {
  const auto found = verilog::memory_files(outline, top, given_);
  string_types_.insert(string_types_.end(), found.string_types.begin(), found.string_types.end());
  for (const auto& [parts, is_read, radix] : found.names) {
    if (is_flooded(diagnostics_)) break;
    const std::string name = spelling_of(parts);
    const auto* written_in = parts.back().file != nullptr ? parts.back().file : top.name.file;
    auto path = search_.find(name, written_in->path.parent_path());
    const auto listed = listed_by_filename_.find(fs::path(name).filename().string());
    if (!path && listed != listed_by_filename_.end()) path = listed->second;
    if (path) {
      Image& image = image_at(*path, radix);
      if (image.radix != radix) image.radix = Radix::either;
      image.is_read = image.is_read || is_read || parts.size() > 1;
      references_.push_back({parts, &image});
    } else if (needed && is_read && looks_like_file(name)) {
      diagnostics_.error(fault_at(
          parts[0], Code::file_not_found,
          "there is no file " + in_quotes(name) + " for $readmem to read",
          R"(give its path from the config's folder or the Verilog file's, or list it in "data")"));
    }
  }
}

void UserData::count(const Image& image, std::size_t bytes) {
  bytes_ += bytes;
  if (bytes_ <= verilog::most_data_bytes) return;
  fail({printable(image.original.string()), "", Code::file_too_large,
        fmt::format("this takes your data past the limit of {} MB", verilog::most_data_bytes >> 20),
        "no supported FPGA holds so much; check that this is the file you meant"});
}

void UserData::read(Image& image) {
  count(image, size_of_file(image.original));
  image.content = read_file(image.original, verilog::most_data_bytes);
  const std::string text = verilog::plain_text(to_utf8(image.content).value_or(image.content));
  const auto read = verilog::read_memory_image(text, image.radix, image.original.string());
  if (read.fault) {
    // If the design does read it, the simulation stops.
    return image.is_read ? diagnostics_.error(*read.fault) : diagnostics_.warn(*read.fault);
  }
  if (read.words.empty() && image.is_read) {
    diagnostics_.warn({printable(image.original.string()), "", Code::empty_memory_image,
                       "there is no word in this memory image",
                       "check that this is the file you meant"});
  }
  image.is_mended = !read.is_portable || text != image.content;
  if (image.is_mended) image.content = verilog::portable_text(read);
}

// Empty if it is too long to be a file's name.
std::string UserData::spelling_of(const std::vector<Token>& parts) const {
  std::string name;
  for (const Token& part : parts) {
    if (name.size() + part.text.size() > PATH_MAX) return "";
    const auto changed = spellings_.find(part.text.data());
    name += changed != spellings_.end() ? changed->second.text : verilog::string_value(part);
  }
  return name;
}

void UserData::respell(const Token& literal, std::string text) {
  spellings_[literal.text.data()] = {literal, std::move(text)};
}

// These changes keep a string's length, which a parameter may fix, and suit whatever other names
// share the string.
void UserData::disguise(const Reference& reference) {
  const auto& parts = reference.parts;
  if (parts.size() > 1) {
    for (const Token& part : parts) {
      std::string text = spelling_of({part});
      if (&part == &parts.front() && text.starts_with('/')) text[0] = '_';
      if (text = replace_all(text, "..", "__"); text != spelling_of({part})) respell(part, text);
    }
  }
  // Yosys looks first in the output folder, which may be where the original is.
  if (!reference.image->is_mended) return;
  for (auto part = parts.rbegin(); part != parts.rend(); ++part) {
    const std::size_t dot = verilog::string_value(*part).rfind('.');
    if (dot != std::string::npos) return respell(*part, spelling_of({*part}).replace(dot, 1, "_"));
  }
}

// False if the name leaves the folder, or belongs to another file.
bool UserData::place(const Image& image, const std::string& name, CopyNames& names) {
  if (placed_.contains(name)) return placed_.at(name) == &image;
  if (!stays_inside(name) || !names.take(name)) return false;
  placed_[name] = &image;
  return true;
}

void UserData::place(const Reference& reference, CopyNames& names) {
  Image& image = *reference.image;
  const std::string name = fs::path(spelling_of(reference.parts)).lexically_normal().string();
  if (reference.parts.size() > 1) {
    if (place(image, name, names) || is_flooded(diagnostics_)) return;
    return diagnostics_.error(
        fault_at(reference.parts.back(), Code::file_name_taken,
                 fmt::format("the copy of {} cannot have the name {} that the design puts together",
                             in_quotes(image.original.string()), in_quotes(name)),
                 "another file has it; rename one, or write this name as one string"));
  }
  if (is_safe_name(name) && place(image, name, names)) {
    if (name != spelling_of(reference.parts)) respell(reference.parts[0], name);
    return;
  }
  if (image.other_name.empty()) image.other_name = names.take_one_like(name);
  placed_[image.other_name] = &image;
  respell(reference.parts[0], image.other_name);
}

std::vector<UserFile> UserData::finish(CopyNames& names, UserFiles& verilog,
                                       decltype(UserDesign::parameters)& parameters) {
  std::vector<const Image*> listed;
  for (const fs::path& path : listed_) listed.push_back(&image_at(path, Radix::either));
  for (Image& image : images_) read(image);

  // A whole name may change freely, and only then is it known what the joined ones are.
  std::stable_partition(references_.begin(), references_.end(),
                        [](auto& one) { return one.parts.size() == 1; });
  for (const Reference& reference : references_) disguise(reference);
  for (const Reference& reference : references_) place(reference, names);
  // The design may compute a listed file's name, so the file gets each that it can have.
  for (const Image* image : listed) place(*image, search_.name_of(image->original), names);
  for (const Image* image : listed) {
    for (const auto& name : search_.other_names_of(image->original)) place(*image, name, names);
  }

  for (const auto& [start, spelling] : spellings_) {
    if (given_names_.contains(start)) {
      parameters[given_names_.at(start)] = spelling.text;
    } else {
      verilog.rewrite(spelling.literal, literal_of(spelling.text));
    }
  }
  // Yosys 0.23 has no such type, and Verilator 5.006 loses its value on the way down.
  for (const Token& type : string_types_) verilog.rewrite(type, "");

  std::vector<UserFile> files;
  bytes_ = 0;
  for (const auto& [name, image] : placed_) {
    count(*image, image->content.size());
    files.push_back(
        {UserFile::Use::data, {user_folder + "/" + name, image->content}, image->original});
  }
  return files;
}

}  // namespace tfpgen::source
