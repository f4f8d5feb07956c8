// SPDX-License-Identifier: Apache-2.0
/** What searches keep for later ones, and the memory that they may use. */
package org.gridfile.query.internal.cache;
