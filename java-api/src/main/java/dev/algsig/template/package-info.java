/**
 * The template encoding of logs. A line is mostly fixed text with numbers in it. Each distinct text is stored once, as a <em>template</em>, and
 * the numbers go into columns. Consecutive blocks that share their templates are a <em>run</em>. docs/format.md describes the bytes.
 */
@NullMarked
package dev.algsig.template;

import org.jspecify.annotations.NullMarked;
