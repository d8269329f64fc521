// The flow model's evaluation in C++, as a yardstick: 32-bit lanes at the machine's full vector width, with
// the number of destinations known at compile time. It orders the hops afresh each time, as Headwise does.
// It leaves out what BART does not need: walks, dwells, and stops with no pick-up or no drop-off.
#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <ctime>
#include <iostream>
#include <vector>

#if defined(__AVX512F__)
constexpr int LANES = 16;
#elif defined(__AVX2__)
constexpr int LANES = 8;
#else
constexpr int LANES = 4;
#endif
constexpr int BLOCKS = (STATIONS + LANES - 1) / LANES;
constexpr int NO_ROUTE = 1 << 30, CHANGE_PENALTY = 300, NONE = -1;

typedef int32_t Ints __attribute__((vector_size(4 * LANES)));
typedef float Floats __attribute__((vector_size(4 * LANES)));
typedef int8_t Flags __attribute__((vector_size(LANES)));

template <class Block, class Lane> struct alignas(sizeof(Block)) ByDestination {
  Block blocks[BLOCKS];
  Lane &operator[](int station) { return reinterpret_cast<Lane *>(blocks)[station]; }
};
using Costs = ByDestination<Ints, int32_t>;
using People = ByDestination<Floats, float>;

struct Leg { int service, departure, arrival; int16_t from, to; };
struct Links { int later, change, lastReader, slot; };
struct Choices { Flags boards[BLOCKS], alights[BLOCKS]; };
struct Step { int time, destination; float rate; };
struct Platform { People queue, rates; int time; const Step *next; };
struct Sums { double arrivalSeconds, aboardSeconds, leftBehind; };

static float total(Floats lanes) {
  float sum = 0;
#pragma omp simd reduction(+ : sum)
  for (int lane = 0; lane < LANES; lane++) sum += lanes[lane];
  return sum;
}

struct Day {
  int changeSeconds[STATIONS], services;
  float capacity;
  std::vector<Leg> legs, hops, spare;  // `legs` come in the order of trip id, then position
  std::vector<Step> steps[STATIONS];
  std::vector<Links> links;
  std::vector<int> freeSlots;
  std::vector<Choices> choices;
  std::vector<Costs> profiles, costAboard;
  std::vector<People> changing, riders;
  std::vector<float> loads;
  int slots;

  template <class Key> static void radixPass(const std::vector<Leg> &from, std::vector<Leg> &to, Key key) {
    int starts[513] = {};
    for (const Leg &leg : from) starts[(key(leg) & 511) + 1]++;
    for (int digit = 0; digit < 512; digit++) starts[digit + 1] += starts[digit];
    to.resize(from.size());
    for (const Leg &leg : from) to[starts[key(leg) & 511]++] = leg;
  }

  void order() {
    radixPass(legs, spare, [](const Leg &leg) { return leg.arrival - leg.departure; });
    radixPass(spare, hops, [](const Leg &leg) { return (leg.arrival - leg.departure) >> 9; });
    radixPass(hops, spare, [](const Leg &leg) { return leg.departure; });
    radixPass(spare, hops, [](const Leg &leg) { return leg.departure >> 9; });

    int earliest[STATIONS], count = hops.size(), freeCount = 0;
    std::fill_n(earliest, STATIONS, NONE);
    links.resize(count);
    for (int index = count - 1; index >= 0; index--) {
      const Leg &hop = hops[index];
      int change = earliest[hop.to], later = earliest[hop.from];
      while (change != NONE && hops[change].departure < hop.arrival + changeSeconds[hop.to]) change = links[change].later;
      links[index] = {later, change, index, 0};
      for (int read : {later, change}) if (read != NONE) links[read].lastReader = index;
      earliest[hop.from] = index;
    }
    // A departure's vector is used again once its last reader is done, so that all stay in the cache.
    freeSlots.resize(count + 1);
    slots = 0;
    for (int index = count - 1; index >= 0; index--) {
      auto release = [&](int read) {
        if (read == NONE) return;
        freeSlots[freeCount] = links[read].slot;
        freeCount += links[read].lastReader == index;
      };
      release(links[index].later);
      release(links[index].change);
      links[index].slot = freeCount > 0 ? freeSlots[--freeCount] : slots++;
      release(index);
    }
  }

  void chooseRoutes() {
    Costs never, noDeparture;
    for (int block = 0; block < BLOCKS; block++) {
      never.blocks[block] = Ints{} + NO_ROUTE;
      noDeparture.blocks[block] = Ints{} + (NO_ROUTE - 1);
    }
    profiles.resize(slots);
    choices.resize(hops.size());
    costAboard.assign(services, never);
    for (int index = hops.size() - 1; index >= 0; index--) {
      const Leg hop = hops[index];
      const Links link = links[index];
      const Costs &change = link.change == NONE ? noDeparture : profiles[links[link.change].slot];
      const Costs &later = link.later == NONE ? noDeparture : profiles[links[link.later].slot];
      Costs &aboard = costAboard[hop.service], &platform = profiles[link.slot];
      Choices &chosen = choices[index];
      for (int block = 0; block < BLOCKS; block++) {
        Ints leave = station(block) == hop.to ? Ints{} + hop.arrival : change.blocks[block] + CHANGE_PENALTY;
        Ints stay = aboard.blocks[block], wait = later.blocks[block];
        Ints ride = leave < stay ? leave : stay;
        chosen.alights[block] = __builtin_convertvector(leave <= stay, Flags);
        chosen.boards[block] = __builtin_convertvector(ride <= wait, Flags);
        aboard.blocks[block] = ride;
        platform.blocks[block] = ride < wait ? ride : wait;
      }
    }
  }

  Sums load() {
    Platform platforms[STATIONS] = {};
    for (int at = 0; at < STATIONS; at++) platforms[at].next = steps[at].data();
    changing.assign(slots + 1, People{});
    riders.assign(services, People{});
    loads.assign(services, 0);
    Sums sums = {};
    for (int index = 0, count = hops.size(); index < count; index++) {
      const Leg hop = hops[index];
      const Links link = links[index];
      const Choices &chosen = choices[index];
      Platform &platform = platforms[hop.from];
      float elapsed = hop.departure - platform.time;
      for (; platform.next->time <= hop.departure; platform.next++) {
        const Step &step = *platform.next;
        platform.queue[step.destination] += (platform.rates[step.destination] - step.rate) * (step.time - platform.time);
        platform.rates[step.destination] = step.rate;
      }
      platform.time = hop.departure;

      Floats queue[BLOCKS], wanting[BLOCKS], wanted = {}, leaving = {}, arriving = {};
      for (int block = 0; block < BLOCKS; block++) {
        queue[block] = platform.queue.blocks[block] + platform.rates.blocks[block] * elapsed + changing[link.slot].blocks[block];
        changing[link.slot].blocks[block] = Floats{};
        wanting[block] = Floats(Ints(queue[block]) & __builtin_convertvector(chosen.boards[block], Ints));
        wanted += wanting[block];
      }
      float all = total(wanted), room = std::max(0.0f, capacity - loads[hop.service]), share = 1;
      if (all > room) {
        share = room / all;
        sums.leftBehind += all - room;
      }
      People &aboard = riders[hop.service], &next = changing[link.change == NONE ? slots : links[link.change].slot];
      for (int block = 0; block < BLOCKS; block++) {
        Floats boarding = wanting[block] * share, riding = aboard.blocks[block] + boarding;
        Floats off = Floats(Ints(riding) & __builtin_convertvector(chosen.alights[block], Ints));
        Floats home = Floats(Ints(off) & (station(block) == hop.to));
        platform.queue.blocks[block] = queue[block] - boarding;
        aboard.blocks[block] = riding - off;
        next.blocks[block] += off - home;
        leaving += off;
        arriving += home;
      }
      float load = loads[hop.service] + all * share;
      sums.aboardSeconds += double(load) * (hop.arrival - hop.departure);
      sums.arrivalSeconds += double(arriving[hop.to % LANES]) * hop.arrival;
      loads[hop.service] = load - total(leaving);
    }
    return sums;
  }

  static Ints station(int block) {
    Ints numbers;
    for (int lane = 0; lane < LANES; lane++) numbers[lane] = block * LANES + lane;
    return numbers;
  }
};

int main() {
  static Day day;
  int repeats, count;
  std::cin >> repeats >> day.capacity >> day.services >> count;
  day.legs.resize(count);
  for (Leg &leg : day.legs) std::cin >> leg.service >> leg.from >> leg.to >> leg.departure >> leg.arrival;
  for (int at = 0; at < STATIONS; at++) {
    std::cin >> day.changeSeconds[at] >> count;
    day.steps[at].resize(count);
    for (Step &step : day.steps[at]) std::cin >> step.time >> step.destination >> step.rate;
    day.steps[at].push_back({NO_ROUTE, 0, 0});
  }

  for (int repeat = 0; repeat < repeats; repeat++) {
    std::clock_t start = std::clock();
    day.order();
    day.chooseRoutes();
    Sums sums = day.load();
    double seconds = double(std::clock() - start) / CLOCKS_PER_SEC;
    std::printf("%.9f %.3f %.3f %.3f %d\n", seconds, sums.arrivalSeconds, sums.aboardSeconds, sums.leftBehind, LANES);
  }
}
