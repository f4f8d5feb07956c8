// SPDX-License-Identifier: Apache-2.0
/** Chooses how each segment is read, and on which thread. */
package org.gridfile.query.internal.plan;
