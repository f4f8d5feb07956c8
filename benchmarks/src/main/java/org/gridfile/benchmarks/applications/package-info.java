// SPDX-License-Identifier: Apache-2.0
/** Races whole applications' searches on a real server, through the command's replay. */
package org.gridfile.benchmarks.applications;
