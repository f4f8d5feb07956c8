// SPDX-License-Identifier: Apache-2.0
/** What the codec needs from the core. Not covered by the compatibility promise. */
package org.gridfile.core.internal;
