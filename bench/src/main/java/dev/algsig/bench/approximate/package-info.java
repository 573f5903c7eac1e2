/** Targets A1 to A3: mismatches, IUPAC codes and edits in genomes. */
@NullMarked
package dev.algsig.bench.approximate;

import org.jspecify.annotations.NullMarked;
