package dev.algsig.cli.input;

/** Warns once of a file that spells accents as combining characters, be they in its bytes or in escapes. */
final class AccentWatch {
    private final InputFile file;
    private boolean watching;

    /** It stays silent unless a pattern has composed letters. */
    AccentWatch(InputFile file, boolean watching) {
        this.file = file;
        this.watching = watching;
    }

    void see(int point) {
        if (watching && point >= 0x300 && point < 0x370) {
            watching = false;
            file.warn("it has accents as separate characters (NFD), which a pattern with composed letters does not"
                    + " match; give that spelling too, with -e");
        }
    }

    void see(String text) {
        for (int i = 0; watching && i < text.length(); i++) {
            see(text.charAt(i));
        }
    }
}
