// SPDX-License-Identifier: Apache-2.0
package org.gridfile.benchmarks.applications;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** Venues, addresses and streets around towns, in random order. Names follow Zipf's law. */
final class Places implements Corpus {
  private static final int TOWNS = 30_000;

  /** About 3 km. */
  private static final double SPREAD = 0.03;

  private static final String CATEGORIES =
      "restaurant cafe school pharmacy supermarket bar hotel bank bakery fuel church pizza"
          + " hairdresser parking doctor clothes post dentist kiosk garage library museum gym florist";
  private static final String STREETS =
      "main high station church park mill school north south victoria green market garden king"
          + " bridge lake forest river castle maple oak hill harbour meadow";
  private static final List<String> WAYS = List.of("street", "road", "avenue", "lane", "way");

  private final int size;
  private final Zipf<Town> towns;
  private final Zipf<String> categories = words(CATEGORIES, 60, 1);
  private final Zipf<String> brands = words("", 2000, 2);
  private final Zipf<String> streets = words(STREETS, 5000, 3);
  private final Zipf<String> ways = new Zipf<>(WAYS);

  Places(int size, List<Town> allTowns) {
    this.size = size;
    towns = new Zipf<>(allTowns.subList(0, TOWNS));
  }

  /** Fills up some real words with made-up ones. */
  private static Zipf<String> words(String real, int count, long seed) {
    Set<String> words = new LinkedHashSet<>(List.of(real.split(" ", -1)));
    words.remove("");
    Random random = new Random(seed);
    while (words.size() < count) {
      StringBuilder word = new StringBuilder();
      for (int syllables = random.nextInt(3, 5); syllables > 0; syllables--) {
        word.append("bcdfghklmnprstvw".charAt(random.nextInt(16)));
        word.append("aeiou".charAt(random.nextInt(5)));
      }
      words.add(word.toString());
    }
    return new Zipf<>(new ArrayList<>(words));
  }

  /** Returns a point where people are. */
  Town point(Random random) {
    return towns.next(random).near(SPREAD, random);
  }

  String category(Random random) {
    return categories.next(random);
  }

  String street(Random random) {
    return streets.next(random) + " " + ways.next(random);
  }

  /** Returns the first letters of a name, as they are being typed. */
  String typed(Random random) {
    String word = List.of(streets, streets, categories, brands).get(random.nextInt(4)).next(random);
    return word.substring(0, Math.min(word.length(), random.nextInt(1, 6)));
  }

  @Override
  public void append(int number, Random random, StringBuilder json) {
    Town at = point(random);
    int kind = random.nextInt(100);
    String name;
    json.append("{\"id\":").append(number);
    if (kind < 40) {
      String category = category(random);
      String brand = brands.next(random);
      name = brand + " " + category;
      json.append(",\"layer\":\"venue\",\"category\":\"").append(category);
      json.append("\",\"brand\":\"").append(brand);
      json.append("\",\"rating\":").append(random.nextInt(10, 51) / 10.0);
    } else if (kind < 85) {
      name = random.nextInt(1, 200) + " " + street(random);
      json.append(",\"layer\":\"address\"");
    } else if (kind < 99) {
      name = street(random);
      json.append(",\"layer\":\"street\"");
    } else {
      name = at.name();
      json.append(",\"layer\":\"locality\"");
    }
    if (kind < 40 || kind == 99) {
      json.append(",\"popularity\":").append((int) Math.pow(10_000, random.nextDouble()));
    }
    json.append(",\"importance\":").append((float) Math.pow(random.nextDouble(), 4));
    json.append(",\"name\":\"").append(name).append("\",\"prefix\":\"");
    appendPrefixes(name, json);
    json.append("\",\"city\":\"").append(at.name());
    json.append("\",\"location\":").append(at.array()).append('}');
  }

  /** Stands in for edge n-grams, which the hosts' bare distributions lack. */
  private static void appendPrefixes(String name, StringBuilder json) {
    for (String word : name.split(" ", -1)) {
      for (int length = 1; length <= Math.min(5, word.length()); length++) {
        json.append(word, 0, length).append(' ');
      }
    }
  }

  @Override
  public String mapping() {
    return """
        'id': {'type': 'integer'}, 'name': {'type': 'text'}, 'prefix': {'type': 'text'},
        'city': {'type': 'text'}, 'layer': {'type': 'keyword'}, 'category': {'type': 'keyword'},
        'brand': {'type': 'keyword'}, 'rating': {'type': 'float'}, 'importance': {'type': 'float'},
        'popularity': {'type': 'long'}, 'location': {'type': 'geo_point'}
        """;
  }

  @Override
  public String name() {
    return "benchmark-places-" + size;
  }

  @Override
  public int size() {
    return size;
  }
}
