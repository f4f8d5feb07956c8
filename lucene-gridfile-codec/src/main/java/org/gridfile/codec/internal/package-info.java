// SPDX-License-Identifier: Apache-2.0
/**
 * The file format of docs/format.md, and the access to it that the queries need. Not covered by the
 * compatibility promise.
 */
package org.gridfile.codec.internal;
