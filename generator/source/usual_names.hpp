#pragma once

#include <string>
#include <string_view>
#include <vector>

// What people call the ports of a design that makes a picture.
namespace tfpgen::source {

// In lower case, and without the marks of direction: "o_VGA_HSync" gives "vga", "h" and "sync".
std::vector<std::string> name_parts(std::string_view name);

// "rst_n", "resetn", "nReset"
bool sounds_active_low(std::string_view name);

// How surely a port of this name has a role, which is a key of "ports" or "blank": 0 for not at
// all, and more for a name with less else in it.
int likeness(std::string_view role, std::string_view name);

}  // namespace tfpgen::source
