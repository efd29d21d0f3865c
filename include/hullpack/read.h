/* Reading parts from files. Part of libhullpack_io. */
#ifndef HULLPACK_READ_H
#define HULLPACK_READ_H

#include <hullpack/nest.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A unit of length. */
typedef struct hp_units {
  const char *name;   /* "mm", "in", "px" and so on; NULL if the file does not say */
  double millimetres; /* in one unit; 0 if the file does not say */
} hp_units;

/* The curves, layers, colours and inner markings that a part was drawn with. */
typedef struct hp_artwork hp_artwork;

/* One part of a file, with what the file says about it. For the writers you may copy one and change
 * it, or fill in your own: it needs only an `id` and a `part`, and the rest may be zero. So it
 * will never grow. */
typedef struct hp_item {
  const char *id;      /* its name, or else its 0-based index; unique within the file */
  const char *source;  /* the file's name */
  const hp_part *part; /* under the file's rules, if it has any */
  uint64_t quantity;
  hp_units units;
  double curve_tolerance;    /* how far the outline may lie outside the curves; 0 without curves */
  const hp_artwork *artwork; /* NULL for plain polygons */
} hp_item;

/* The fabric that a garment piece is cut from, and its size: "" if its file names none, and NULL
 * for an item that is no garment piece. Pieces whose fabrics differ in more than letter case do not
 * belong in one layout. A copy of an item gives the same answers, while its document lives. */
HP_API const char *hp_item_fabric(const hp_item *item);
HP_API const char *hp_item_size(const hp_item *item);

/* Zero is the default of every field. */
typedef struct hp_read_options {
  size_t size;
  /* "wkt", "json", "geojson", "esicup", "points", "dxf" or "svg". By default it is found from the
   * content, or else from the name. */
  const char *format;
  /* Convert to these: "mm", "cm", "m", "in", "ft" and so on. A file that states no units is taken
   * to be in them already. By default the file's own. The tolerances below are in these units.
   * To bring several files to one unit, pass the first units that you get to the later reads. */
  const char *units;
  double dpi;             /* SVG pixels in an inch; by default from the program that wrote it */
  double join_tolerance;  /* the widest gap between ends that is closed */
  double curve_tolerance; /* how far a flattened curve may lie outside the true one */
  const char *layers;     /* only these layers are cut, separated by commas */
  const char *colours;    /* only these colours are cut, separated by commas */
  /* What a drawing cannot tell, as words separated by commas:
   *   "border"   a rectangle round other outlines, or any one outline round all, is a sheet's
   * border "bends"    open lines on a part are markings, and never divide it "seams"    all that
   * lies within an outline is a marking, as on a sewing pattern "reliefs"  an outline that overlaps
   * a larger one is cut out of it */
  const char *assume;
  /* For garment files. Only these fabrics and sizes are read, separated by commas; "none" is that
   * of pieces that name none. "S,M=2" asks for two garments of the size M. */
  const char *fabrics, *sizes;
  bool one_way; /* the cloth has a nap, so each grain line points along +x, and never along -x */
  double tilt;  /* the degrees, up to 45, by which a grain line may lean from x */
  /* Later versions may add fields. */
} hp_read_options;

#define HP_READ_OPTIONS_INIT                                                                       \
  { sizeof(hp_read_options), NULL, NULL, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, false, 0 }

/* The items of one file. It owns all that is reached through it. */
typedef struct hp_document hp_document;

/* Reads a file, or standard input for "-". `options` may be NULL. A file with no part is an error.
 * Free the document with hp_document_free. */
HP_API hp_status hp_read_file(const char *path, const hp_read_options *options,
                              hp_document **document, hp_error *error);

/* The same for bytes in memory. `name` stands for the file in messages. */
HP_API hp_status hp_read_memory(const char *name, const void *bytes, size_t size,
                                const hp_read_options *options, hp_document **document,
                                hp_error *error);

HP_API size_t hp_document_item_count(const hp_document *document);

/* NULL past the end. */
HP_API const hp_item *hp_document_item(const hp_document *document, size_t index);

/* The item with this id, or NULL. */
HP_API const hp_item *hp_document_find(const hp_document *document, const char *id);

/* What a file states about its job as a whole. Each field is zero if it does not. */
typedef struct hp_job_terms {
  const hp_stock *stocks; /* one roll, or kinds of sheet, as hp_nest takes them */
  size_t stock_count;
  double gap;    /* the least distance between parts */
  double margin; /* the least distance from a part to the stock's edge or to a flaw */
  /* Later versions may add fields. */
} hp_job_terms;

/* NULL only for a NULL document. */
HP_API const hp_job_terms *hp_document_terms(const hp_document *document);

/* Sentences for the user about what was skipped, mended or assumed. Each starts with the file's
 * name. NULL past the end. */
HP_API size_t hp_document_note_count(const hp_document *document);
HP_API const char *hp_document_note(const hp_document *document, size_t index);

/* Accepts NULL. */
HP_API void hp_document_free(hp_document *document);

/* ---- Numbers, the same in any locale ------------------------------------------------------- */

#define HP_NUMBER_SIZE 32

/* Whether all of `text`, but for spaces around it, is one finite decimal such as "-1.5e3". */
HP_API bool hp_number_parse(const char *text, double *number);

/* Writes the shortest text that reads back as `number`, and returns its length. */
HP_API size_t hp_number_print(double number, char text[HP_NUMBER_SIZE]);

#ifdef __cplusplus
}
#endif

#endif
