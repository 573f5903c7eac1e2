import org.jspecify.annotations.NullMarked;

/**
 * Exact substring search over records stored as algebraic signatures. Start at {@link dev.algsig.store.Store}.
 *
 * <p>The packages that are exported to all modules are the API: a program written against one release works with every
 * later one. Enums may gain constants. No argument may be null, and no result is. A bad argument gives an {@link
 * IllegalArgumentException} that names the cause, or for an index an {@link IndexOutOfBoundsException}.
 */
@NullMarked
module dev.algsig {
    requires static org.jspecify;

    exports dev.algsig.backend;
    exports dev.algsig.cas;
    exports dev.algsig.field;
    exports dev.algsig.match;
    exports dev.algsig.signature;
    exports dev.algsig.store;
    exports dev.algsig.automaton to
            dev.algsig.proofs;
    exports dev.algsig.field.table to
            dev.algsig.ingest,
            dev.algsig.vector,
            dev.algsig.nativekernels,
            dev.algsig.opencl;
    exports dev.algsig.kernel to
            dev.algsig.ingest,
            dev.algsig.vector,
            dev.algsig.nativekernels,
            dev.algsig.opencl;
    exports dev.algsig.io to
            dev.algsig.ingest,
            dev.algsig.proofs;
    exports dev.algsig.parallel to
            dev.algsig.ingest;
    exports dev.algsig.engine to
            dev.algsig.ingest;
    exports dev.algsig.term to
            dev.algsig.ingest;
    exports dev.algsig.source to
            dev.algsig.ingest;
    exports dev.algsig.run to
            dev.algsig.ingest;
    exports dev.algsig.engine.regex to
            dev.algsig.regex;
    exports dev.algsig.query to
            dev.algsig.ingest,
            dev.algsig.regex;
    exports dev.algsig.codec to
            dev.algsig.zstd;

    uses dev.algsig.codec.Codec;
    uses dev.algsig.engine.regex.RegexCompiler;
    uses dev.algsig.kernel.KernelProvider;
}
