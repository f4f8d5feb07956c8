// SPDX-License-Identifier: Apache-2.0
/** One segment's points, which of them a search accepts, and the way to walk them. */
package org.gridfile.query.internal.segment;
