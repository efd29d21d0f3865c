#include "picture/matching.h"

#include "output/items.h"
#include "picture/cards.h"
#include "picture/scene.h"

#include <inttypes.h>

#define COUNT_WIDTH 56.0

/* Writes "front + back" in at most `width`, from what `name_of` says of each item. */
static void write_names(Out *out, const Lot *lot, const char *(*name_of)(const hp_item *),
                        Font font, double width) {
  for (size_t i = 0; i < lot->size; i++) {
    out_text(out, i ? " + " : "");
    svg_words(out, name_of(lot->items[i]), font, lot->size > 1 ? (width - font.size) / 2 : width);
  }
}

static const char *id_of(const hp_item *item) { return item->id; }

static void write_saving(Out *out, const Lot *lot) {
  double apart = 0;
  for (size_t i = 0; i < lot->size; i++)
    apart += hp_part_describe(lot->items[i]->part)->hull_area;
  double change = lot->hull_area / apart - 1;
  if (lot->size == 1) {
    out_text(out, "single");
  } else if (fabs(change) < 5e-4) {
    out_text(out, "as large as the two apart");
  } else {
    svg_percent(out, fabs(change));
    out_text(out, change < 0 ? " less than apart" : " more than apart");
  }
}

static void draw_lot(Out *out, const Matched *matched, const Lot *lot, const Card *card,
                     bool with_sources) {
  const hp_part *parts[2] = {lot->items[0]->part, lot->items[lot->size - 1]->part};
  Scene scene = {.parts = parts,
                 .placements = lot->placements,
                 .count = lot->size,
                 .gap = lot->size > 1 ? matched->options.gap : 0,
                 .convex = matched->options.convex};
  scene_draw(out, &scene, card->frame);

  svg_text_begin(out, card->name, CARD_NAME_FONT);
  write_names(out, lot, id_of, CARD_NAME_FONT, card->text_width - COUNT_WIDTH);
  svg_text_end(out);
  svg_text_begin(out, (Vec){card->name.x + card->text_width, card->name.y},
                 (Font){13, COLOUR_INK, false, ANCHOR_END});
  out_print(out, "× %" PRIu64, lot->count);
  svg_text_end(out);

  svg_text_begin(out, card->captions[0], CARD_CAPTION_FONT);
  svg_percent(out, lot->parts_area / lot->hull_area);
  out_text(out, " of ");
  svg_area(out, lot->hull_area, 5, matched->units);
  svg_text_end(out);
  svg_text_begin(out, card->captions[1], CARD_CAPTION_FONT);
  if (with_sources)
    write_names(out, lot, source_name, CARD_CAPTION_FONT, card->text_width);
  else
    write_saving(out, lot);
  svg_text_end(out);
}

static void write_totals(Out *out, const Matched *matched) {
  const hp_matching *matching = matched->matching;
  uint64_t counts[2] = {0, 0};
  for (size_t i = 0; i < matched_lot_count(matched); i++)
    counts[i >= matching->pair_count] += matched_lot(matched, i).count;
  out_print(out, "%" PRIu64 " pair%s", counts[0], counts[0] == 1 ? "" : "s");
  if (counts[1] > 0)
    out_print(out, " and %" PRIu64 " single%s", counts[1], counts[1] == 1 ? "" : "s");
  if (matching->total_hull_area > 0) {
    out_text(out, " use ");
    svg_percent(out, matching->parts_area / matching->total_hull_area);
    out_text(out, " of ");
    svg_area(out, matching->total_hull_area, 7, matched->units);
  }
  out_text(out, ". Scales differ.");
}

void matched_write_picture(Out *out, const Matched *matched) {
  const char *source = items_title(matched->items, matched->item_count, NULL);
  size_t count = matched_lot_count(matched);
  CardGrid grid = cards_begin(out, count, source ? source : "Matched pairs");
  svg_text_begin(out, grid.subtitle, (Font){13, COLOUR_MUTED, false, ANCHOR_START});
  write_totals(out, matched);
  svg_text_end(out);
  for (size_t i = 0; i < count; i++) {
    Lot lot = matched_lot(matched, i);
    Card card = cards_add(out, &grid, i);
    draw_lot(out, matched, &lot, &card, !source);
  }
  svg_end(out);
}
