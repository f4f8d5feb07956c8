// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.applications;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** The reports of vehicles that wander round European towns, in time order and an index a day. */
final class Fleet implements Corpus {
  static final List<String> STATUSES = List.of("moving", "moving", "moving", "idle", "parked");

  private static final List<String> KINDS = List.of("van", "car", "truck", "bike", "bus", "taxi");
  private static final int VEHICLES = 1000;
  private static final int TOWNS = 200;
  private static final long END = Instant.parse("2026-01-01T00:00:00Z").toEpochMilli();
  private static final double HOUR = Duration.ofHours(1).toMillis();

  /** A route is a sum of waves, so that any report can be made without those before it. */
  private static final double[] WAVE_HOURS = {1.3, 7, 41};

  private static final double[] WAVE_DEGREES = {0.02, 0.06, 0.15};

  private record Wave(double degrees, double hours, double phase) {
    double at(double hour) {
      return degrees * Math.sin(2 * Math.PI * hour / hours + phase);
    }
  }

  private record Vehicle(int town, String kind, List<Wave> north, List<Wave> east) {}

  private final int size;
  private final int days;
  private final List<Town> towns;
  private final List<Vehicle> vehicles;

  Fleet(int size, int days, List<Town> allTowns) {
    this.size = size;
    this.days = days;
    towns =
        allTowns.stream()
            .filter(
                town -> town.lat() > 37 && town.lat() < 60 && town.lon() > -10 && town.lon() < 28)
            .limit(TOWNS)
            .toList();
    Random random = new Random(1);
    Zipf<String> kinds = new Zipf<>(KINDS);
    vehicles =
        IntStream.range(0, VEHICLES)
            .mapToObj(v -> new Vehicle(v % TOWNS, kinds.next(random), waves(random), waves(random)))
            .toList();
  }

  private static List<Wave> waves(Random random) {
    return IntStream.range(0, WAVE_HOURS.length)
        .mapToObj(
            i ->
                new Wave(
                    WAVE_DEGREES[i] * random.nextDouble(0.3, 1.5),
                    WAVE_HOURS[i] * random.nextDouble(0.7, 1.4),
                    random.nextDouble(2 * Math.PI)))
        .toList();
  }

  private static double sum(List<Wave> waves, double hour) {
    double degrees = 0;
    for (Wave wave : waves) {
      degrees += wave.at(hour);
    }
    return degrees;
  }

  Town anyTown(Random random) {
    return towns.get(random.nextInt(towns.size()));
  }

  /** Returns the time of a report. Those past the corpus's size go on at the same pace. */
  long millis(int number) {
    return END + (long) Math.floor((number - (double) size) * days * 24 * HOUR / size);
  }

  double reportsPerSecond() {
    return size / (days * 24 * HOUR / 1000);
  }

  @Override
  public void append(int number, Random random, StringBuilder json) {
    int id = number % VEHICLES;
    Vehicle vehicle = vehicles.get(id);
    double hour = (millis(number) - END) / HOUR;
    double north = sum(vehicle.north(), hour);
    double east = 1.5 * sum(vehicle.east(), hour);
    Town home = towns.get(vehicle.town());
    Town at = home.at(home.lat() + north, home.lon() + east).near(0.0002, random);
    String status = STATUSES.get(random.nextInt(STATUSES.size()));
    json.append("{\"@timestamp\":\"").append(Instant.ofEpochMilli(millis(number)));
    json.append("\",\"vehicle\":\"v").append(id).append("\",\"kind\":\"").append(vehicle.kind());
    json.append("\",\"status\":\"").append(status).append("\",\"district\":\"t");
    json.append(vehicle.town()).append(north < 0 ? 's' : 'n').append(east < 0 ? 'w' : 'e');
    json.append("\",\"speed\":").append(status.equals("moving") ? random.nextInt(1300) / 10.0 : 0);
    json.append(",\"location\":").append(at.array()).append('}');
  }

  @Override
  public String mapping() {
    return """
        '@timestamp': {'type': 'date'}, 'vehicle': {'type': 'keyword'}, 'kind': {'type': 'keyword'},
        'status': {'type': 'keyword'}, 'district': {'type': 'keyword'}, 'speed': {'type': 'float'},
        'location': {'type': 'geo_point'}
        """;
  }

  @Override
  public String name() {
    return "benchmark-fleet-" + size + "x" + days;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public int indices() {
    return days;
  }

  @Override
  public boolean isLive() {
    return true;
  }
}
