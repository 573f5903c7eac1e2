/** Running regular expressions over records. Another module compiles them. */
@NullMarked
package dev.algsig.engine.regex;

import org.jspecify.annotations.NullMarked;
