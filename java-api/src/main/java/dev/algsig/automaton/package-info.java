/** The Aho-Corasick automaton, which the matchers run and the proofs sign. Not public API. */
@NullMarked
package dev.algsig.automaton;

import org.jspecify.annotations.NullMarked;
