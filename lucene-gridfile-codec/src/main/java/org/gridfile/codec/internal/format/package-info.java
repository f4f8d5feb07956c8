// SPDX-License-Identifier: Apache-2.0
/** The blocks and pages of docs/format.md, with the writing of each beside its reading. */
package org.gridfile.codec.internal.format;
