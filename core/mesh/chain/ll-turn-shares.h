/* The chance that a wavelength which is busy on one link of a turn is held by a call that makes the turn. */
#pragma once

#include <glib.h>

/* For a link with one slot in each wavelength. All three arrays run by idle wavelengths, from 0 to all:
 * @rates is in Erlangs, and @turning is the part of it that makes the turn. @scratch is as long. */
void ll_turn_shares_by_idle (guint wavelengths, const double *rates, const double *turning, double *shares,
                             double *scratch);

/* With several slots a call seldom fills a wavelength. This gives the @shares with which two links of one
 * slot would have their full wavelengths as much in common. Loads are Erlangs in one wavelength. */
void ll_turn_shares_of_slots (const guint slots[2], const double loads[2], double turning, double shares[2]);
