// SPDX-License-Identifier: Apache-2.0
package org.gridfile.query.internal.nearest;

/**
 * What a comparator needs to steer a {@link SteeredQuery}.
 *
 * @param earlier the key that is compared before the distance, or null
 * @param countUpTo the collector must get more than so many hits before any is skipped
 */
public record Steering(EarlierKey earlier, int countUpTo) {}
