/** A searchable record set on disk. Start at {@link dev.algsig.store.Store}. */
@NullMarked
package dev.algsig.store;

import org.jspecify.annotations.NullMarked;
