// SPDX-License-Identifier: Apache-2.0
/** Hands everything but 2D points to the wrapped codec. */
package org.gridfile.codec.internal.wrap;
