/** The engine that looks for a whole set of literals in one pass, with an automaton. */
@NullMarked
package dev.algsig.engine.set;

import org.jspecify.annotations.NullMarked;
