/* The combining marks of a hex file. */
#ifndef BMC_INPUT_PIXEL_HEX_MARKS_H
#define BMC_INPUT_PIXEL_HEX_MARKS_H

#include "input/pixel/face.h"

/* Takes the advance from each mark that is drawn to lie over the cell before it, and moves it
 * there. */
void bmc_hex_marks_place(bmc_pixel_face *face);

#endif
