// SPDX-License-Identifier: Apache-2.0
/** Rewrites the segments of an index with another codec, and keeps all else. */
package org.gridfile.codec.internal.convert;
