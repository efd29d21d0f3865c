#include "picture/parts.h"

#include "output/items.h"
#include "picture/cards.h"
#include "picture/line_roles.h"

#include <inttypes.h>

static void draw_card(Out *out, const Card *card, const hp_item *item, bool with_source) {
  const hp_part_info *info = hp_part_describe(item->part);
  Box box = ring_box(info->hull);
  View view = view_fit(box, card->frame);
  /* The web page takes each of these groups for a part's thumbnail. */
  out_print(out, "<g class=\"part\" data-frame=\"%g %g %g %g\">\n", card->frame.low.x,
            card->frame.low.y, box_span(card->frame).x, box_span(card->frame).y);
  line_roles_draw_part(out, &view, item);
  out_text(out, "</g>\n");

  svg_label(out, card->name, CARD_NAME_FONT, card->text_width - (item->quantity == 1 ? 0 : 50),
            item->id);
  if (item->quantity != 1) {
    svg_text_begin(out, (Vec){card->name.x + card->text_width, card->name.y},
                   (Font){13, COLOUR_INK, false, ANCHOR_END});
    out_print(out, "× %" PRIu64, item->quantity);
    svg_text_end(out);
  }
  svg_text_begin(out, card->captions[0], CARD_CAPTION_FONT);
  svg_length(out, box.high.x - box.low.x, 4, (hp_units){0});
  out_text(out, " × ");
  svg_length(out, box.high.y - box.low.y, 4, item->units);
  if (info->hole_count > 0)
    out_print(out, ", %zu hole%s", info->hole_count, info->hole_count == 1 ? "" : "s");
  svg_text_end(out);
  svg_text_begin(out, card->captions[1], CARD_CAPTION_FONT);
  if (with_source) {
    svg_words(out, source_name(item), CARD_CAPTION_FONT, card->text_width);
  } else {
    out_text(out, "area ");
    svg_area(out, info->area, 5, item->units);
  }
  svg_text_end(out);
}

void parts_write_picture(Out *out, const hp_item *const *items, size_t count) {
  const char *source = items_title(items, count, NULL);
  double lead_height = line_roles_lead_height(items, count, cards_width(count));
  CardGrid grid = cards_begin_below(out, count, source ? source : "Parts", lead_height);
  svg_text_begin(out, grid.subtitle, (Font){13, COLOUR_MUTED, false, ANCHOR_START});
  out_print(out, "%zu part%s.", count, count == 1 ? "" : "s, each to its own scale");
  svg_text_end(out);
  line_roles_draw_lead(out, grid.lead, items, count);
  for (size_t i = 0; i < count; i++) {
    Card card = cards_add(out, &grid, i);
    draw_card(out, &card, items[i], !source);
  }
  svg_end(out);
}
