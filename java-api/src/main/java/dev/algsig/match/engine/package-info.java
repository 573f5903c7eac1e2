/** The search algorithms, the exact check and the planner. Not public API. */
@NullMarked
package dev.algsig.match.engine;

import org.jspecify.annotations.NullMarked;
