// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.structure;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;

/** The classes that users get. They are read and not loaded, so the plugins need no host. */
final class Product {
  static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("/org/gridfile/tests/"))
          .importPackages("org.gridfile");

  private Product() {}
}
