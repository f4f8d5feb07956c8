// SPDX-License-Identifier: Apache-2.0
/** Reads the points and polygons of users' files, or says why it cannot. */
package org.gridfile.cli.read;
