#include "config/devices.hpp"

namespace tfpgen::config {

Devices known_devices() {
  static const std::vector<std::string> grades{"6", "7", "8"};
  static const std::vector<Device> devices{
      {"ice40", "lp1k", {"cm81", "cm121", "cb121"}},
      {"ice40", "lp4k", {"cm81", "cm121", "cm225"}},
      {"ice40", "lp8k", {"cm81", "cm121", "cm225"}},
      {"ice40", "hx1k", {"cb132", "tq144"}},
      {"ice40", "hx4k", {"bg121", "cb132", "tq144"}},
      {"ice40", "hx8k", {"bg121", "cb132", "cm225", "ct256"}},
      {"ice40", "up3k", {"sg48", "uwg30"}},
      {"ice40", "up5k", {"sg48", "uwg30"}},
      {"ecp5", "12k", {"TQFP144", "CABGA256", "CSFBGA285", "CABGA381"}, grades},
      {"ecp5", "25k", {"TQFP144", "CABGA256", "CSFBGA285", "CABGA381"}, grades},
      {"ecp5", "45k", {"TQFP144", "CABGA256", "CSFBGA285", "CABGA381", "CABGA554"}, grades},
      {"ecp5", "85k", {"CSFBGA285", "CABGA381", "CABGA554", "CABGA756"}, grades},
      {"ecp5", "um-25k", {"CSFBGA285", "CABGA381"}, grades},
      {"ecp5", "um-45k", {"CSFBGA285", "CABGA381", "CABGA554"}, grades},
      {"ecp5", "um-85k", {"CSFBGA285", "CABGA381", "CABGA554", "CABGA756"}, grades},
      {"ecp5", "um5g-25k", {"CSFBGA285", "CABGA381"}, {"8"}},
      {"ecp5", "um5g-45k", {"CSFBGA285", "CABGA381", "CABGA554"}, {"8"}},
      {"ecp5", "um5g-85k", {"CSFBGA285", "CABGA381", "CABGA554", "CABGA756"}, {"8"}},
  };
  // From the family selection guide in Lattice's iCE40 LP/HX data sheet, DS1040, table 1-1.
  return {
      devices, {"lp384", "lp640"}, {"swg16tr", "qn32", "cm36", "cm49", "cb81", "qn84", "vq100"}};
}

}  // namespace tfpgen::config
