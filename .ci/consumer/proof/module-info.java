module consumer {
    requires dev.algsig.proofs;
}
