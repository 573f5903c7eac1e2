/** The choices among indexes and engines, made from sizes and costs. Nothing here reads a source. */
@NullMarked
package dev.algsig.plan;

import org.jspecify.annotations.NullMarked;
