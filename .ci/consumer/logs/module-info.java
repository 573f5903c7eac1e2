module consumer {
    requires dev.algsig.ingest;
}
