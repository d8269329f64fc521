// The peers: pagmo's algorithms on the paper model, with the same shortcuts as our own tuned evaluator.
// Usage: pagmo ALGORITHM SEED POPULATION GENERATIONS < problem
// The problem is: stations, services, minutes, sizes, each capacity, and the matrix by rows.
// Prints the seconds taken, then for each individual its waiting, occupancy, minutes and capacities.
#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <iostream>
#include <numeric>
#include <pagmo/algorithm.hpp>
#include <pagmo/algorithms/moead.hpp>
#include <pagmo/algorithms/nsga2.hpp>
#include <pagmo/algorithms/nspso.hpp>
#include <pagmo/population.hpp>
#include <pagmo/problem.hpp>
#include <string>

using pagmo::vector_double;

struct PaperModel {
  int stations = 0, services = 0, minutes = 0;  // Stations at which passengers board.
  vector_double capacities, arrivals, ridingOn;
  double rate = 0, closing = 0, least = 0, most = 0;
  bool integers = false;  // Only NSGA-II handles whole numbers itself; the others' genes are rounded.
  mutable vector_double queues, boarded;

  void read(std::istream &in) {
    int all, sizes;
    in >> all >> services >> minutes >> sizes;
    stations = all - 1;
    capacities.resize(sizes);
    for (double &capacity : capacities) in >> capacity;
    std::vector<vector_double> od(all, vector_double(all));
    for (auto &row : od)
      for (double &cell : row) in >> cell;
    auto beyond = [&](int origin, int station) {
      return std::accumulate(od[origin].begin() + station + 1, od[origin].end(), 0.0);
    };
    for (int station = 0; station < stations; station++) {
      arrivals.push_back(beyond(station, station));
      for (int origin = 0; origin < station; origin++)
        ridingOn.push_back(arrivals[origin] > 0 ? beyond(origin, station) / arrivals[origin] : 0);
    }
    const double slot = double(minutes) / services;
    closing = 6 * slot;
    rate = std::accumulate(arrivals.begin(), arrivals.end(), 0.0) / slot;
    least = *std::min_element(arrivals.begin(), arrivals.end()) / slot / 2;
    queues.assign(stations, 0);
    boarded.assign(stations, 0);
    for (int service = 0; service < services; service++) run(capacities[0]);
    for (int i = 0; i < stations; i++)
      most = std::max(most, (queues[i] + arrivals[i] / slot * (2 * slot - 1) / 2) * closing);
  }

  // Returns those left behind, and the sum of load over capacity.
  std::pair<double, double> run(double capacity) const {
    double left = 0, loads = 0;
    const double *shares = ridingOn.data();
    for (int station = 0; station < stations; shares += station++) {
      const double through = std::inner_product(shares, shares + station, boarded.data(), 0.0);
      const double queue = queues[station] + arrivals[station];
      boarded[station] = std::min(queue, capacity - through);
      left += queues[station] = queue - boarded[station];
      loads += through + boarded[station];
    }
    return {left, loads / capacity};
  }

  static int whole(double gene) { return int(gene + 0.5); }

  vector_double fitness(const vector_double &genes) const {
    std::fill(queues.begin(), queues.end(), 0.0);
    double queued = 0, squares = 0, filled = 0;
    for (int service = 0; service < services; service++) {
      const auto [left, full] = run(capacities[whole(genes[services + service])]);
      const bool last = service == services - 1;
      const double headway = last ? closing : whole(genes[service + 1]) - whole(genes[service]);
      queued += left * headway;
      filled += full;
      if (!last) squares += headway * headway;
    }
    const double span = whole(genes[services - 1]) - whole(genes[0]);
    const double total = queued + rate * (span + closing) * squares / (2 * span);
    const int cells = services * stations;
    return {(total / cells - least) / (most - least), 1 - filled / cells};
  }

  std::pair<vector_double, vector_double> get_bounds() const {
    const double margin = integers ? 0 : 0.49;
    vector_double lower(2 * services, -margin), upper(2 * services, capacities.size() - 1 + margin);
    for (int service = 0; service < services; service++) {
      if (service > 0) lower[service] = service * minutes / services + 1 - margin;
      upper[service] = (service + 1) * minutes / services + margin;
    }
    return {lower, upper};
  }

  vector_double::size_type get_nobj() const { return 2; }
  vector_double::size_type get_nix() const { return integers ? 2 * services : 0; }
};

// pagmo's default settings, but for a mutation rate of one gene in NSGA-II, which suits it better here.
pagmo::algorithm algorithmNamed(const std::string &name, unsigned generations, int genes) {
  if (name == "nsga2") return pagmo::algorithm{pagmo::nsga2(generations, 0.95, 10, 1.0 / genes)};
  if (name == "moead") return pagmo::algorithm{pagmo::moead(generations)};
  return pagmo::algorithm{pagmo::nspso(generations)};
}

int main(int, char **arguments) {
  const std::string name = arguments[1];
  const unsigned seed = std::stoul(arguments[2]);
  PaperModel model;
  model.read(std::cin);
  model.integers = name == "nsga2";

  const auto start = std::chrono::steady_clock::now();
  // The first population counts as a generation, as it does in our searches.
  auto algorithm = algorithmNamed(name, std::stoul(arguments[4]) - 1, 2 * model.services);
  algorithm.set_seed(seed);
  const auto population = algorithm.evolve(pagmo::population(model, std::stoul(arguments[3]), seed));
  std::printf("%.9f\n", std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());

  for (const auto &genes : population.get_x()) {
    const auto objectives = model.fitness(genes);
    std::printf("%.17g %.17g", objectives[0], 1 - objectives[1]);
    for (int s = 0; s < model.services; s++) std::printf(" %d", model.whole(genes[s]));
    for (int s = 0; s < model.services; s++)
      std::printf(" %.0f", model.capacities[model.whole(genes[model.services + s])]);
    std::printf("\n");
  }
}
