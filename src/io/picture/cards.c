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

double cards_width(size_t count) {
  return (double)columns_for(count) * (CARD_WIDTH + GUTTER) - GUTTER;
}

CardGrid cards_begin_below(Out *out, size_t count, const char *title, double lead_height) {
  size_t columns = columns_for(count);
  size_t rows = (count + columns - 1) / columns;
  double width = cards_width(count);
  double height = (double)rows * (CARD_HEIGHT + GUTTER) - GUTTER;
  Box lead = {{MARGIN, HEADER}, {MARGIN + width, HEADER + lead_height}};
  svg_begin(out, width + 2 * MARGIN, lead.high.y + height + MARGIN, title);
  svg_label(out, (Vec){MARGIN, 48}, (Font){22, COLOUR_INK, true, ANCHOR_START}, width, title);
  return (CardGrid){columns, lead, {MARGIN, 71}, width};
}

CardGrid cards_begin(Out *out, size_t count, const char *title) {
  return cards_begin_below(out, count, title, 0);
}

Card cards_add(Out *out, const CardGrid *grid, size_t index) {
  size_t row = index / grid->columns;
  Vec low = {MARGIN + (double)(index % grid->columns) * (CARD_WIDTH + GUTTER),
             grid->lead.high.y + (double)row * (CARD_HEIGHT + GUTTER)};
  Vec high = {low.x + CARD_WIDTH, low.y + CARD_HEIGHT};
  svg_rectangle(out, (Box){low, high}, 8, (Colours){"#fff", COLOUR_RULE});
  double left = low.x + PADDING;
  return (Card){.frame = {{left, low.y + PADDING}, {high.x - PADDING, high.y - 78}},
                .name = {left, high.y - 50},
                .captions = {{left, high.y - 32}, {left, high.y - 15}},
                .text_width = CARD_WIDTH - 2 * PADDING};
}
