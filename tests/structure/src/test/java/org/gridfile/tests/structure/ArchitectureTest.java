// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.structure;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Which package may import which. docs/architecture.md says what each is for. */
class ArchitectureTest {
  private static final int MOST_FILES = 24;

  private static final Layers MODULES =
      new Layers(
          "org.gridfile",
          "cli solr elasticsearch opensearch",
          "plugins timing",
          "query",
          "codec",
          "core");

  private static final Layers CODEC =
      new Layers(
          "org.gridfile.codec",
          ".",
          "internal.convert",
          "internal.wrap",
          "internal.write",
          "internal.read",
          "internal.format");

  /** A new kind of search is a sibling of grid, zone and nearest, and needs no entry. */
  private static final Layers QUERY =
      new Layers(
          "org.gridfile.query",
          "spatial host",
          ".",
          "internal.rank",
          "*",
          "internal.match internal.aggregate",
          "internal.plan internal.table",
          "internal.segment",
          "internal.area internal.hits internal.cache internal.cost",
          "internal.polygon");

  private static final Layers COMMAND =
      new Layers(
          "org.gridfile.cli",
          ".",
          "compare draw replay",
          "search traffic",
          "print index read",
          "shape",
          "text",
          "data",
          "console");

  @Test
  void modulesImportOneWay() {
    assertNoImport(MODULES::forbids);
  }

  @Test
  void eachModulesPackagesImportOnlyTheRowsBelowThem() {
    for (Layers layers : List.of(CODEC, QUERY, COMMAND)) {
      assertNoImport(layers::forbids);
    }
  }

  @Test
  void pluginsUseNoInternalsOfTheQueryModule() {
    assertNoImport(
        (from, to) ->
            from.matches("org\\.gridfile\\.(plugins|solr|elasticsearch|opensearch)\\b.*")
                && to.startsWith("org.gridfile.query.internal."));
  }

  @Test
  void onlyThePlannerAndTheExecutorKnowAPlan() {
    Set<String> users = new TreeSet<>();
    for (Dependency use :
        Product.CLASSES
            .get("org.gridfile.query.internal.plan.Plan")
            .getDirectDependenciesToSelf()) {
      users.add(use.getOriginClass().getName().replaceAll(".*\\.|\\$.*", ""));
    }
    users.remove("Plan");
    assertEquals(Set.of("CellExecutor", "Planner"), users);
  }

  @Test
  void noPackagesImportInACircle() {
    slices().matching("org.gridfile.(**)").should().beFreeOfCycles().check(Product.CLASSES);
  }

  @Test
  void librariesNeedOnlyLuceneAndTheCoreNotEvenThat() {
    assertNoImport(
        (from, to) ->
            from.matches("org\\.gridfile\\.(core|codec|query)\\b.*")
                && !to.matches("(java|jdk|org\\.gridfile)\\..*")
                && !(to.startsWith("org.apache.lucene.") && !from.startsWith("org.gridfile.core"))
                && !(to.startsWith("org.locationtech.") && from.endsWith(".query.spatial")));
  }

  @Test
  void everyPackageIsSmallAndSaysWhatItIsFor() throws IOException {
    Map<String, Set<String>> packages = new TreeMap<>();
    try (Stream<Path> files = Files.walk(Path.of("../.."))) {
      files
          .map(file -> file.toString().replace('\\', '/'))
          .filter(file -> file.matches("(?!.*/(target|benchmarks)/).*/src/main/.*\\.java"))
          .map(file -> Path.of(file.substring(file.lastIndexOf("org/gridfile/"))))
          .forEach(
              file ->
                  packages
                      .computeIfAbsent(file.getParent().toString(), name -> new TreeSet<>())
                      .add(file.getFileName().toString()));
    }
    assertTrue(packages.size() > 10, "the sources were found");
    Set<String> faults = new TreeSet<>();
    packages.forEach(
        (name, files) -> {
          if (!files.remove("package-info.java")) {
            faults.add(name + " has no package-info.java");
          }
          if (files.size() > MOST_FILES) {
            faults.add(name + " has " + files.size() + " files");
          }
        });
    assertEquals("", String.join("\n", faults));
  }

  @Test
  void layersForbidImportsUpwardsAndSideways() {
    String root = "org.gridfile.query";
    assertTrue(QUERY.forbids(root + ".internal.area", root));
    assertTrue(QUERY.forbids(root + ".internal.hits", root + ".internal.area"));
    assertTrue(QUERY.forbids(root + ".internal.other", root + ".internal.nearest"));
    assertTrue(QUERY.forbids(root + ".internal.segment", root + ".internal.other"));
    assertTrue(!QUERY.forbids(root + ".internal.other", root + ".internal.segment"));
    assertTrue(!QUERY.forbids(root + ".internal.area", root + ".internal.area.part"));
  }

  private static void assertNoImport(BiPredicate<String, String> forbidden) {
    Set<String> imports = new TreeSet<>();
    for (JavaClass type : Product.CLASSES) {
      for (Dependency dependency : type.getDirectDependenciesFromSelf()) {
        JavaClass target = dependency.getTargetClass().getBaseComponentType();
        if (!target.isPrimitive()
            && forbidden.test(type.getPackageName(), target.getPackageName())) {
          imports.add(type.getName() + " -> " + target.getName());
        }
      }
    }
    assertEquals("", String.join("\n", imports), "these imports are not allowed");
  }
}
