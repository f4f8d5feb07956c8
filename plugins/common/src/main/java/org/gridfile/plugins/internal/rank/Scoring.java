// SPDX-License-Identifier: Apache-2.0
package org.gridfile.plugins.internal.rank;

import java.util.List;
import org.gridfile.query.host.ScoreBound;

/**
 * What a request says about its scores.
 *
 * @param distances for each decay and distance feature on a {@code geo_point}: why it cannot be
 *     used to skip, or {@link Obstacle#NONE}
 * @param unbounded a parameter that adds to the score and has no sure bound, or null
 * @param describer bounds the host's {@code function_score} queries
 */
public record Scoring(List<Obstacle> distances, String unbounded, ScoreBound.Describer describer) {}
