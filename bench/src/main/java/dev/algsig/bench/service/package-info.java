/** Targets for a store that a service keeps: the time of commits, and searches of recent records. */
@NullMarked
package dev.algsig.bench.service;

import org.jspecify.annotations.NullMarked;
