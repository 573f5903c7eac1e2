/** Carries out a plan up to the point of reading text: it asks the indexes and devices, and sets up the engines. */
@NullMarked
package dev.algsig.route;

import org.jspecify.annotations.NullMarked;
