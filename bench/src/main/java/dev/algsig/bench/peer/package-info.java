/** What algsig is measured against. Each peer does its set-up before it is timed. */
@NullMarked
package dev.algsig.bench.peer;

import org.jspecify.annotations.NullMarked;
