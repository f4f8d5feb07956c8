// SPDX-License-Identifier: Apache-2.0
/** Searches that a cluster has served: reading them from files and logs, and their shapes. */
package org.gridfile.cli.traffic;
