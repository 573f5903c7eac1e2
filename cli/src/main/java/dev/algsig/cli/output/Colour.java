package dev.algsig.cli.output;

/** The parts of a result that have a colour. The escape sequences are those of GNU grep's defaults. */
public enum Colour {
    MATCH("01;31"),
    FILE("35"),
    LINE("32"),
    SEPARATOR("36");

    static final String END = "\033[m\033[K";

    final String start;

    Colour(String code) {
        start = "\033[" + code + "m\033[K";
    }
}
