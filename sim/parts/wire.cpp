#include "sim/parts/wire.hpp"

#include <algorithm>
#include <cmath>

namespace sim {
namespace {

constexpr double kLowShare = 0.3;
constexpr double kHighShare = 0.6;

/// Holds a floating stretch where it is.
constexpr double kLeakSiemens = 1e-12;

/// A change this near is made at once. It is one cycle of a chip, and saves a step of every board.
constexpr Time kSoon{125};

}  // namespace

bool Wire::connect(const std::vector<Stretch>& stretches, Time now) {
  if (stretches == stretches_) return false;
  for (size_t i = 0; i < nodes_.size(); ++i) nodes_[i].start = volts(i, now);
  for (size_t i = nodes_.size(); i < stretches.size(); ++i) {
    nodes_.push_back({.start = stretches[i].supply_volts});
  }
  stretches_ = stretches;
  connected_at_ = now;

  // A stretch's Elmore delay is the voltage that it would have, if every source were at 0 V and
  // each capacitor were a current of as many amps as it has farads.
  std::vector<Source> loads = settle();
  for (size_t i = 0; i < loads.size(); ++i) loads[i].volts = stretches[i].farads / loads[i].siemens;
  const std::vector<Source> delays = seen_from_each(loads);

  next_change_ = Time::max();
  for (size_t i = 0; i < nodes_.size(); ++i) {
    nodes_[i].seconds = delays[i].volts;
    nodes_[i].changes_at = crossing(i);
    next_change_ = std::min(next_change_, nodes_[i].changes_at);
  }
  return true;
}

/// Finds each goal, by trying which diodes conduct. Gives the loads, with those that do.
std::vector<Source> Wire::settle() {
  constexpr int kMostTries = 8;
  std::vector<Source> loads;
  for (int tries = 0; tries < kMostTries; ++tries) {
    std::vector<Source> next;
    for (size_t i = 0; i < nodes_.size(); ++i) {
      Source load = Source{nodes_[i].start, kLeakSiemens} + stretches_[i].load;
      for (const Source& diode : {stretches_[i].clamp, stretches_[i].diode}) {
        if (tries != 0 && nodes_[i].goal > diode.volts) load += diode;
      }
      next.push_back(load);
    }
    if (next == loads) break;
    loads = std::move(next);
    const std::vector<Source> settled = seen_from_each(loads);
    for (size_t i = 0; i < nodes_.size(); ++i) nodes_[i].goal = settled[i].volts;
  }
  return loads;
}

/// Each stretch's own load, in parallel with all that lies before it and all that lies after.
std::vector<Source> Wire::seen_from_each(const std::vector<Source>& loads) const {
  const auto across = [this](const Source& source, size_t link) {
    const double siemens = stretches_[link].link_siemens;
    return siemens == 0 ? Source{} : source.through(1 / siemens);
  };
  std::vector<Source> seen = loads;
  for (size_t i = 1; i < seen.size(); ++i) seen[i] += across(seen[i - 1], i);
  Source after;
  for (size_t i = seen.size() - 1; i > 0; --i) {
    after = across(after + loads[i], i);
    seen[i - 1] += after;
  }
  return seen;
}

Time Wire::crossing(size_t stretch) const {
  const Node& node = nodes_[stretch];
  const double threshold = stretches_[stretch].supply_volts * (node.high ? kLowShare : kHighShare);
  const auto past = [&](double volts) { return node.high ? volts < threshold : volts > threshold; };
  if (!past(node.goal)) return Time::max();
  if (past(node.start)) return connected_at_;
  const double spans = std::log((node.start - node.goal) / (threshold - node.goal));
  return connected_at_ + from_seconds(node.seconds * spans);
}

void Wire::run_until(Time now) {
  if (next_change_ > now + kSoon) return;
  next_change_ = Time::max();
  for (Node& node : nodes_) {
    if (node.changes_at <= now + kSoon) {
      node.high = !node.high;
      node.changes_at = Time::max();
    }
    next_change_ = std::min(next_change_, node.changes_at);
  }
}

double Wire::volts(size_t stretch, Time now) const {
  const Node& node = nodes_[stretch];
  const double elapsed = std::max(0.0, to_seconds(now - connected_at_));
  return node.goal + (node.start - node.goal) * std::exp(-elapsed / node.seconds);
}

}  // namespace sim
