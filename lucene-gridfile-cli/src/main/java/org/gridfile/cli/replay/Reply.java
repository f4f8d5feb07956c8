// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.replay;

import com.fasterxml.jackson.databind.JsonNode;

/**
 * A whole answer to a search, or else why there is none.
 *
 * @param nanos from sending the request to having all bytes of the answer
 */
record Reply(JsonNode answer, String error, long nanos) {
  static Reply failed(String error) {
    return new Reply(null, error, 0);
  }
}
