find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(pugixml REQUIRED)
find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(spng REQUIRED IMPORTED_TARGET spng)
pkg_check_modules(zlib REQUIRED IMPORTED_TARGET zlib)
pkg_check_modules(xxhash REQUIRED IMPORTED_TARGET libxxhash)
pkg_check_modules(xcvt REQUIRED IMPORTED_TARGET libxcvt)
find_path(MUSTACHE_INCLUDE_DIR kainjow/mustache.hpp REQUIRED)
# The name of its CMake target differs from one version to the next.
find_path(UTFCPP_INCLUDE_DIR utf8.h PATH_SUFFIXES utf8cpp REQUIRED)

# The library only asserts that a constant object has the key asked for. Under NDEBUG, a key missing
# from a tool's report would be read from stray memory, and could pass for a verdict.
target_compile_options(nlohmann_json::nlohmann_json INTERFACE
  "$<$<NOT:$<CONFIG:Quick,Debug>>:-DJSON_ASSERT(x)=((x)?void():__builtin_abort())>")
