#include "picture/cards.h"

#define MARGIN 32.0
#define HEADER 92.0
#define CARD_WIDTH 220.0
#define CARD_HEIGHT 250.0
#define GUTTER 14.0
#define PADDING 14.0

/* About as wide as high, but never so wide that a screen shrinks the text past reading. */
static size_t columns_for(size_t count) {
  if (count <= 4)
    return count < 2 ? 2 : count;
  return (size_t)lesser(ceil(sqrt((double)count * 1.3)), 8);
}

CardGrid cards_begin(Out *out, size_t count, const char *title) {
  size_t columns = columns_for(count);
  size_t rows = (count + columns - 1) / columns;
  double width = (double)columns * (CARD_WIDTH + GUTTER) - GUTTER;
  double height = (double)rows * (CARD_HEIGHT + GUTTER) - GUTTER;
  svg_begin(out, width + 2 * MARGIN, HEADER + height + MARGIN, title);
  svg_label(out, (Vec){MARGIN, 48}, (Font){22, COLOUR_INK, true, ANCHOR_START}, width, title);
  return (CardGrid){columns, {MARGIN, 71}, width};
}

Card cards_add(Out *out, const CardGrid *grid, size_t index) {
  size_t row = index / grid->columns;
  Vec low = {MARGIN + (double)(index % grid->columns) * (CARD_WIDTH + GUTTER),
             HEADER + (double)row * (CARD_HEIGHT + GUTTER)};
  Vec high = {low.x + CARD_WIDTH, low.y + CARD_HEIGHT};
  svg_rectangle(out, (Box){low, high}, 8, (Colours){"#fff", COLOUR_RULE});
  double left = low.x + PADDING;
  return (Card){.frame = {{left, low.y + PADDING}, {high.x - PADDING, high.y - 78}},
                .name = {left, high.y - 50},
                .captions = {{left, high.y - 32}, {left, high.y - 15}},
                .text_width = CARD_WIDTH - 2 * PADDING};
}
