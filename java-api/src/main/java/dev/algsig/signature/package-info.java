/** Signatures of several symbols. They detect accidental differences and do not resist an adversary. */
@NullMarked
package dev.algsig.signature;

import org.jspecify.annotations.NullMarked;
