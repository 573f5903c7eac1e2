import org.jspecify.annotations.NullMarked;

/** Exact substring search over records stored as algebraic signatures. Start at {@code dev.algsig.store.Store}. */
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
            dev.algsig.vector,
            dev.algsig.nativekernels,
            dev.algsig.opencl;
    exports dev.algsig.kernel to
            dev.algsig.vector,
            dev.algsig.nativekernels,
            dev.algsig.opencl;

    uses dev.algsig.kernel.KernelProvider;
    uses dev.algsig.kernel.PrefilterProvider;
}
