// SPDX-License-Identifier: Apache-2.0
package org.gridfile.cli.draw;

import java.awt.image.BufferedImage;
import java.util.List;

/**
 * An image to fill with rectangles and capitals. Servers often have no fonts, so it has its own.
 */
final class Canvas {
  private static final int DOT = 2;
  private static final int GLYPH_WIDTH = 6;
  private static final int GLYPH_HEIGHT = 7;
  private static final int GLYPHS_A_ROW = 14;

  static final int TEXT_HEIGHT = GLYPH_HEIGHT * DOT;

  private static final String LETTERS = "0123456789,ACEGHILMNOPRSTXZ";
  private static final List<String> GLYPHS =
      """
      .###. ..#.. .###. ####. ...#. ##### .###. ##### .###. .###. ..... .###. .###. #####
      #...# .##.. #...# ....# ..##. #.... #.... ....# #...# #...# ..... #...# #...# #....
      #..## ..#.. ....# ....# .#.#. ####. #.... ...#. #...# #...# ..... #...# #.... #....
      #.#.# ..#.. ..##. .###. #..#. ....# ####. ..#.. .###. .#### ..... ##### #.... ####.
      ##..# ..#.. .#... ....# ##### ....# #...# ..#.. #...# ....# ..#.. #...# #.... #....
      #...# ..#.. #.... ....# ...#. #...# #...# ..#.. #...# ....# ..#.. #...# #...# #....
      .###. .###. ##### ####. ...#. .###. .###. ..#.. .###. .###. .#... #...# .###. #####
      .###. #...# .###. #.... #...# #...# .###. ####. ####. .#### ##### ..... #####
      #...# #...# ..#.. #.... ##.## ##..# #...# #...# #...# #.... ..#.. ..... ....#
      #.... #...# ..#.. #.... #.#.# #.#.# #...# #...# #...# #.... ..#.. #...# ...#.
      #.### ##### ..#.. #.... #.#.# #..## #...# ####. ####. .###. ..#.. .#.#. ..#..
      #...# #...# ..#.. #.... #...# #...# #...# #.... #.#.. ....# ..#.. ..#.. .#...
      #...# #...# ..#.. #.... #...# #...# #...# #.... #..#. ....# ..#.. .#.#. #....
      .###. #...# .###. ##### #...# #...# .###. #.... #...# ####. ..#.. #...# #####
      """
          .lines()
          .toList();

  final BufferedImage image;

  Canvas(int width, int height, int background) {
    image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    fill(0, 0, width, height, background);
  }

  void fill(int left, int top, int width, int height, int rgb) {
    for (int y = top; y < top + height; y++) {
      for (int x = left; x < left + width; x++) {
        image.setRGB(x, y, rgb);
      }
    }
  }

  static int widthOf(String text) {
    return (text.length() * GLYPH_WIDTH - 1) * DOT;
  }

  /** A character with no glyph is a space. */
  void write(String text, int left, int top, int rgb) {
    for (int i = 0; i < text.length(); i++) {
      int glyph = LETTERS.indexOf(text.charAt(i));
      for (int y = 0; y < GLYPH_HEIGHT && glyph >= 0; y++) {
        String line = GLYPHS.get(glyph / GLYPHS_A_ROW * GLYPH_HEIGHT + y);
        for (int x = 0; x < GLYPH_WIDTH - 1; x++) {
          if (line.charAt(glyph % GLYPHS_A_ROW * GLYPH_WIDTH + x) == '#') {
            fill(left + (i * GLYPH_WIDTH + x) * DOT, top + y * DOT, DOT, DOT, rgb);
          }
        }
      }
    }
  }
}
