// SPDX-License-Identifier: Apache-2.0
/** Counts the buckets of {@code filters} and {@code geo_distance} aggregations with one join. */
package org.gridfile.plugins.internal.zones;
