// SPDX-License-Identifier: Apache-2.0
package org.gridfile.core;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.gridfile.core.internal.Box;
import org.gridfile.core.internal.Split;

/**
 * Directory pages with scales of their own, under a resident root directory.
 *
 * <p>On a diagonal a flat root would grow with the square of the pages. A large root is therefore
 * itself kept as a two-level directory, all of it resident.
 *
 * <p>The methods named {@code read} and {@code write}, and the splits and merges, are for updates
 * and count their accesses. The others change nothing.
 */
final class TwoLevelDirectory<T extends Page> implements Directory<T> {
  private static final int MAX_FLAT_ROOT = 4096;

  private final SplitPolicy policy;
  private final int pageCapacity;
  private final AccessCounter counter;
  private Directory<DirectoryPage<T>> root;
  private DirectoryPage<T> lastRead;

  /** Makes a directory from one page of any size that covers the space. */
  TwoLevelDirectory(
      DirectoryPage<T> all, SplitPolicy policy, int pageCapacity, AccessCounter counter) {
    this.policy = policy;
    this.pageCapacity = pageCapacity;
    this.counter = counter;
    root = new DirectoryPage<>(all.region, List.of(all));
    lastRead = all;
    splitWhileOverfull(all);
  }

  @Override
  public T at(long x, long y) {
    return root.at(x, y).at(x, y);
  }

  @Override
  public void forEach(Box box, Consumer<T> visitor) {
    forEachPage(box, page -> page.forEach(box, visitor));
  }

  void forEachPage(Box box, Consumer<DirectoryPage<T>> visitor) {
    root.forEach(box, visitor);
  }

  T read(long x, long y) {
    return read(root.at(x, y)).at(x, y);
  }

  List<T> read(Box box) {
    List<T> children = new ArrayList<>();
    forEachPage(box, page -> read(page).forEach(box, children::add));
    return children;
  }

  private DirectoryPage<T> read(DirectoryPage<T> page) {
    counter.hold(lastRead);
    counter.read(page);
    lastRead = page;
    return page;
  }

  /** Counts a change to the entries of a child, and returns the pages that have them. */
  List<DirectoryPage<T>> write(T child) {
    List<DirectoryPage<T>> pages = new ArrayList<>(1);
    forEachPage(child.region, pages::add);
    pages.forEach(page -> counter.write(read(page)));
    return pages;
  }

  @Override
  public void split(T whole, T low, T high) {
    for (DirectoryPage<T> page : write(whole)) {
      page.split(whole, low, high);
      splitWhileOverfull(page);
    }
  }

  private void splitWhileOverfull(DirectoryPage<T> page) {
    if (page.size() <= pageCapacity) {
      return;
    }
    Split split = policy.split(page.region);
    DirectoryPage<T> low = page.part(split.low(page.region));
    DirectoryPage<T> high = page.part(split.high(page.region));
    root.split(page, low, high);
    if (root instanceof DirectoryPage<DirectoryPage<T>> flat && flat.size() > MAX_FLAT_ROOT) {
      root = new TwoLevelDirectory<>(flat, policy, MAX_FLAT_ROOT, new AccessCounter());
    }
    counter.free(page);
    counter.write(low);
    counter.write(high);
    splitWhileOverfull(low);
    splitWhileOverfull(high);
  }

  @Override
  public void merge(T one, T other, T whole) {
    List<DirectoryPage<T>> pages = write(whole);
    pages.forEach(page -> page.merge(one, other, whole));
    for (DirectoryPage<T> page : pages) {
      // Looked up again, since it may have merged with one before it.
      mergeWhileSparse(root.at(page.region.minX(), page.region.minY()));
    }
  }

  private void mergeWhileSparse(DirectoryPage<T> page) {
    Box region = policy.buddy(page.region);
    if (region == null) {
      return;
    }
    DirectoryPage<T> buddy = root.at(region.minX(), region.minY());
    // Leaves room in the merged page, so that it does not split again at once.
    double limit = 0.7 * pageCapacity;
    if (!buddy.region.equals(region) || page.size() + buddy.size() > limit) {
      return;
    }
    DirectoryPage<T> whole = page.union(read(buddy));
    if (whole.size() <= limit) {
      root.merge(page, buddy, whole);
      counter.free(page);
      counter.free(buddy);
      counter.write(whole);
      mergeWhileSparse(whole);
    }
  }
}
