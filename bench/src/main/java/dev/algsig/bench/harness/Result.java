package dev.algsig.bench.harness;

import java.util.Locale;

/** Something that the run of a target found out. It is saved as a line of tab-separated fields. */
public sealed interface Result {
    /** Returns the target's ID. */
    String id();

    String name();

    String line();

    /** A result that is a number. */
    sealed interface Measured extends Result {
        double value();
    }

    /** A measurement that has no goal. */
    record Figure(String id, String name, double value, String unit) implements Measured {
        @Override
        public String line() {
            return String.format(Locale.ROOT, "figure\t%s\t%s\t%.6g\t%s", id, name, value, unit);
        }
    }

    /** A measurement with a goal, such as {@code >=4}. */
    record Verdict(String id, String name, double value, String goal, boolean met) implements Measured {
        public String outcome() {
            return met ? "met" : "MISSED";
        }

        @Override
        public String line() {
            return String.format(Locale.ROOT, "target\t%s\t%s\t%.6g\t%s\t%s", id, name, value, goal, outcome());
        }
    }

    /** A circumstance of the run, such as its command or its CPU. */
    record Fact(String id, String name, String text) implements Result {
        @Override
        public String line() {
            return String.join("\t", "fact", id, name, text.replaceAll("\\s+", " "));
        }
    }

    /** Reads what {@link #line} wrote, or throws an {@link IllegalArgumentException}. */
    static Result parse(String line) {
        String[] fields = line.split("\t", -1);
        if (fields[0].equals("figure") && fields.length == 5) {
            return new Figure(fields[1], fields[2], Double.parseDouble(fields[3]), fields[4]);
        }
        if (fields[0].equals("target") && fields.length == 6) {
            return new Verdict(fields[1], fields[2], Double.parseDouble(fields[3]), fields[4], fields[5].equals("met"));
        }
        if (fields[0].equals("fact") && fields.length == 4) {
            return new Fact(fields[1], fields[2], fields[3]);
        }
        throw new IllegalArgumentException("not a figure, a target or a fact");
    }
}
