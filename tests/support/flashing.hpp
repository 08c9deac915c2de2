#pragma once

#include <gmock/gmock.h>

#include "tests/support/kit.hpp"
#include "tests/support/programmer.hpp"
#include "tests/support/scratch.hpp"
#include "tests/support/usbasp.hpp"

namespace test {

inline Bytes whole_flash(Bytes program) {
  program.resize(sim::kFlashBytes, 0xFF);
  return program;
}

/// A chip that holds someone else's firmware, on a programmer.
template <typename Kind>
class WithChip : public testing::Test, public Scratch {
 protected:
  WithChip() {
    programmer.chip.flash = whole_flash(random_bytes(3000, 1));
    programmer.chip.eeprom = random_bytes(512, 2);
    original = programmer.chip;
  }

  bool holds_image(const std::string& name) const {
    return programmer.chip.flash == whole_flash(image(name).flash);
  }

  Kind programmer;
  Silicon original;
};

/// An Arduino that runs ArduinoISP.
class WithProgrammer : public WithChip<Programmer> {
 protected:
  Outcome flash(const std::string& arguments) {
    return run("sweeper flash" + programmer.options() + arguments);
  }
};

class WithUsbasp : public WithChip<Usbasp> {
 protected:
  Outcome run_plugged_in(const std::string& command) { return run(programmer.plug_in() + command); }
  Outcome flash(const std::string& arguments) {
    return run_plugged_in("sweeper flash " + arguments);
  }
};

}  // namespace test
