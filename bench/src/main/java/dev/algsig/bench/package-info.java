/** The list of targets, and the program that runs them. */
@NullMarked
package dev.algsig.bench;

import org.jspecify.annotations.NullMarked;
