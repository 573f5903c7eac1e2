import org.jspecify.annotations.NullMarked;

/** The programs that the manual quotes. As a module, they can use only what a user can. */
@NullMarked
module dev.algsig.examples {
    requires dev.algsig;
    requires dev.algsig.proofs;
    requires jdk.httpserver;
    requires static org.jspecify;
}
