/* What a cutting file holds: groups of placed parts, and where each stands. */
#ifndef HULLPACK_CUT_CUT_FILE_H
#define HULLPACK_CUT_CUT_FILE_H

#include "cut/placed_part.h"
#include "cut/sheets.h"

#include <hullpack/cut.h>

/* Where one group stands. */
typedef struct CutGroup {
  const hp_cut_group *source;
  Box box;   /* of its parts, as they are placed, or of its stock */
  Vec shift; /* from there to its place in the file */
} CutGroup;

typedef struct CutFile {
  CutGroup *groups;
  size_t count;
  const CutSheet *sheets; /* NULL, or the one that each group is */
  bool grouped; /* each is a DXF block or an SVG group; otherwise there is one, which is not shifted
                 */
  Box box;      /* of all, shifted */
  hp_units units;
  CutPens pens;
} CutFile;

/* Such as "1_bracket+shim_x12" or "sheet2_lining_x3". It is users' text. */
typedef struct CutGroupName {
  char text[160];
} CutGroupName;

CutGroupName cut_group_name(const CutFile *file, size_t index);

/* Measures file->count groups, and sets them apart if the file is grouped. Free the file, also
 * after a failure. */
hp_status cut_file_arrange(CutFile *file, const hp_cut_group *sources, hp_error *error);
void cut_file_free(CutFile *file);

PlacedPart cut_file_part(const CutFile *file, const CutGroup *group, size_t index);

#endif
