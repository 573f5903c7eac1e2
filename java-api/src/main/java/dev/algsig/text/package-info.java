/** What letters are: Unicode, case and words, over symbols of 8 or 16 bits. */
@NullMarked
package dev.algsig.text;

import org.jspecify.annotations.NullMarked;
