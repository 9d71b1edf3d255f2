#pragma once

#include <deque>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "source/files.hpp"
#include "source/verilog/memory_files.hpp"

namespace tfpgen::source {

// Finds and reads the user's memory images, and puts each copy where the design looks for it from
// the folder of copies. If that place will not do, the strings that name it are changed.
class UserData {
 public:
  UserData(const config::Config& config, FileSearch& search, Diagnostics& diagnostics);

  // Adds the files that one tool's view of `top` names. Those that are `needed` must be there.
  void find(const verilog::Outline& outline, const verilog::Scope& top, bool needed);

  // Every copy, with the rest of the config's "data". Points `verilog` and `parameters` at them.
  std::vector<UserFile> finish(CopyNames& names, UserFiles& verilog,
                               decltype(UserDesign::parameters)& parameters);

 private:
  struct Image {
    fs::path original;
    verilog::Radix radix = verilog::Radix::either;
    bool is_read = false;  // for certain
    std::string content;   // of its copies
    bool is_mended = false;
    std::string other_name;  // for a string that gives one which will not do
  };
  struct Reference {
    std::vector<verilog::Token> parts;
    Image* image;
  };
  struct Spelling {
    verilog::Token literal;
    std::string text;
  };

  Image& image_at(const fs::path& path, verilog::Radix radix);
  void read(Image& image);
  void count(const Image& image, std::size_t bytes);
  [[nodiscard]] Diagnostic fault_at(const verilog::Token& literal, Code code, std::string message,
                                    std::string help) const;
  [[nodiscard]] std::string spelling_of(const std::vector<verilog::Token>& parts) const;
  void respell(const verilog::Token& literal, std::string text);
  void disguise(const Reference& reference);
  bool place(const Image& image, const std::string& name, CopyNames& names);
  void place(const Reference& reference, CopyNames& names);

  const config::Config& config_;
  FileSearch& search_;
  Diagnostics& diagnostics_;
  std::vector<fs::path> listed_;
  std::map<std::string, fs::path> listed_by_filename_;
  std::deque<std::string> given_literals_;            // the config's parameters, as Verilog
  std::map<std::string_view, verilog::Token> given_;  // by name
  std::map<const char*, std::string> given_names_;    // by where the literal starts
  std::deque<Image> images_;
  std::map<std::string, Image*> by_identity_;
  std::vector<Reference> references_;
  std::vector<verilog::Token> string_types_;
  std::map<const char*, Spelling> spellings_;  // by where the literal starts
  std::map<std::string, const Image*> placed_;
  std::size_t bytes_ = 0;
};

}  // namespace tfpgen::source
