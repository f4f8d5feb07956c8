// SPDX-License-Identifier: Apache-2.0
/** {@link org.gridfile.codec.GridFileCodec} stores two-dimensional points as twin grid files. */
package org.gridfile.codec;
