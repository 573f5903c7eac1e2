module consumer {
    requires dev.algsig;
}
