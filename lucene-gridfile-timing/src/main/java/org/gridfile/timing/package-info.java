// SPDX-License-Identifier: Apache-2.0
/** Checks that rival searches give the same answers, and times them in turns. */
package org.gridfile.timing;
