/** A store's commits: its folder and manifest, a writer's pending changes, and merging. */
@NullMarked
package dev.algsig.store.commit;

import org.jspecify.annotations.NullMarked;
