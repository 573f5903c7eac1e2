/** Engines that look for one literal at a time, in a CAS or in plain text. */
@NullMarked
package dev.algsig.engine.literal;

import org.jspecify.annotations.NullMarked;
