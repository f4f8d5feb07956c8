// SPDX-License-Identifier: Apache-2.0
/** Keys, boxes, shapes and distances, which know nothing of documents. */
package org.gridfile.query.internal.area;
