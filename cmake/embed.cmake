# Script mode: writes OUTPUT, a C++ table of every file under templates/ and boards/.
file(GLOB_RECURSE files RELATIVE "${ROOT}" "${ROOT}/templates/*" "${ROOT}/boards/*")
list(SORT files)
set(entries "")
foreach(name IN LISTS files)
  file(READ "${ROOT}/${name}" text)
  string(APPEND entries "      {\"${name}\", R\"tfpgen_embed(${text})tfpgen_embed\"},\n")
endforeach()
file(WRITE "${OUTPUT}" "#include \"support/resources.hpp\"

const std::vector<tfpgen::Resource>& tfpgen::all_resources() {
  static const std::vector<Resource> table{
${entries}  };
  return table;
}
")
