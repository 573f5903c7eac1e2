package dev.algsig.ingest.time;

/** Knows where one file has its times. Each method works on the line that its {@link TimeReader} is set to. */
interface TimeFinder {
    /** The number of lines with a date that a finder learns from. */
    int SAMPLE = 50;

    /** Tells whether it has seen all the lines that it learns from. */
    boolean isSettled();

    /** Learns from the next of the file's first lines. */
    void learn();

    /** Returns a number that changes whenever learning changes how lines are read. It is 0 until a line has had a date. */
    long choice();

    /** Returns the line's own time, whose parts the reader then holds, or {@link Times#NONE}. */
    long find();

    /** Adds the doubts that concern the file as a whole. */
    void finish();
}
