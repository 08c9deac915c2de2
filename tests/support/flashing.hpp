#pragma once

#include <gmock/gmock.h>

#include "tests/support/kit.hpp"
#include "tests/support/programmer.hpp"
#include "tests/support/scratch.hpp"

namespace test {

/// A chip that holds someone else's firmware, on an Arduino that runs ArduinoISP.
class WithProgrammer : public testing::Test, public Scratch {
 protected:
  WithProgrammer() {
    std::ranges::copy(random_bytes(3000, 1), programmer.chip.flash.begin());
    programmer.chip.eeprom = random_bytes(512, 2);
    original = programmer.chip;
  }

  Outcome flash(const std::string& arguments) {
    return run("sweeper flash" + programmer.options() + arguments);
  }

  bool holds_image(const std::string& name) const {
    Bytes wanted = image(name).flash;
    wanted.resize(sim::kFlashBytes, 0xFF);
    return programmer.chip.flash == wanted;
  }

  Programmer programmer;
  Silicon original;
};

}  // namespace test
