#pragma once

#include <gtest/gtest.h>

#include "host/bus/links.hpp"
#include "host/bus/master.hpp"
#include "tests/support/health.hpp"
#include "tests/support/kit.hpp"

namespace test {

/// Real images on a bus. A test fails if two ever drive the wire at once, or a chip is unhealthy.
struct Nodes {
  Nodes(sim::NodeKind kind, int count, int baud)
      : connection({.port = "", .simulated = count, .baud = baud, .gif = ""}, kind, true,
                   image_folder()) {}
  ~Nodes() {
    EXPECT_EQ(circuit.contention(), Time{});
    for (size_t i = 0; i < circuit.size(); ++i) {
      expect_healthy(circuit.board(i).chip);
      EXPECT_LE(circuit.board(i).chip.usage.stack_bytes, 512 - 420 - 24);
    }
  }

  sim::Panel look(int row = 1) {
    circuit.run_for(3ms);
    circuit.look(row);
    circuit.run_for(60ms);
    return circuit.look(row);
  }

  host::bus::Connection connection;
  sim::BusCircuit& circuit = *connection.circuit();
  host::bus::Master master{connection.link(), 0};
};

}  // namespace test
