/**
 * Proofs that an untrusted server left out no match and made none up. An owner signs patterns with a {@link
 * dev.algsig.proofs.SecretKey} into a {@link dev.algsig.proofs.SignedDictionary}, from which a server proves its results
 * to a {@link dev.algsig.proofs.Verifier}. The code has not been audited.
 *
 * <p>On a platform that the curve library does not support, making or reading a key or a dictionary throws an {@link
 * IllegalStateException} that says why.
 */
@NullMarked
package dev.algsig.proofs;

import org.jspecify.annotations.NullMarked;
