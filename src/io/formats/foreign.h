/* Formats that people bring and Hullpack does not read. Each gets its name and a way out. Those
 * that start with a signature are refused before this, by text_decode. */
#ifndef HULLPACK_FORMATS_FOREIGN_H
#define HULLPACK_FORMATS_FOREIGN_H

#include "formats/document.h"

/* A plotter's file, whose numbers could pass for a list of points. Reading it always fails. */
bool hpgl_recognise(const char *text);
Reader hpgl_refuse;

/* For a file that could not be read: if its name's ending is foreign, adds that to the message. */
void foreign_advise(const char *name, hp_error *error);

#endif
