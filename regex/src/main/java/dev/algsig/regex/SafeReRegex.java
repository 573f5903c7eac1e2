package dev.algsig.regex;

import dev.algsig.engine.regex.Regex;
import dev.algsig.query.Clause;
import dev.algsig.query.Extent;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;
import org.safere.Pattern;
import org.safere.Utf8Input;
import org.safere.Utf8Matcher;

/** An expression on SafeRE. Threads share its patterns, and each search makes a matcher of its own. */
final class SafeReRegex implements Regex {
    private static final String NOT_IN_WORD = "(?-i:[^\\p{IsAlphabetic}\\p{Nd}\\p{Mn}\\p{Mc}_])";

    /** The expression as group 1 between word edges: for a record's first match, and for the later ones. */
    private record Words(Pattern first, Pattern later) {}

    private final Pattern pattern;
    private final int size;
    private final boolean wholeRecord;
    private final @Nullable Words words;
    private final @Nullable Clause required;

    SafeReRegex(Pattern pattern, int size, Extent extent, @Nullable Clause required) {
        this.pattern = pattern;
        this.size = size;
        this.required = required;
        wholeRecord = extent == Extent.WHOLE_RECORD;
        words = extent == Extent.WHOLE_WORD
                ? new Words(after("(?:\\A|" + NOT_IN_WORD + ")", pattern), after(NOT_IN_WORD, pattern))
                : null;
    }

    /** Puts an expression between word edges. If it ends within a comment or a quotation, that is closed first. */
    private static Pattern after(String edge, Pattern pattern) {
        Iterator<String> closings = List.of("", "\n", "\\E").iterator();
        while (true) {
            try {
                return Pattern.compile(
                        edge + "(" + pattern.pattern() + closings.next() + ")(?:\\z|" + NOT_IN_WORD + ")",
                        pattern.flags());
            } catch (PatternSyntaxException e) {
                if (!closings.hasNext()) {
                    throw e;
                }
            }
        }
    }

    @Override
    public @Nullable Clause required() {
        return required;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public boolean isFound(byte[] utf8, int offset, int length) {
        Utf8Input text = Utf8Input.trusted(utf8, offset, length);
        return pattern.find(text)
                && (words != null
                        ? words.first().find(text)
                        : !wholeRecord || pattern.matcher(text).matches());
    }

    @Override
    public void find(byte[] utf8, int offset, int length, MatchSink sink) throws IOException {
        Utf8Input text = Utf8Input.trusted(utf8, offset, length);
        // Most records have no match, and this test is cheaper than making a matcher.
        if (!pattern.find(text)) {
            return;
        }
        if (words != null) {
            findWords(words, text, utf8, offset, sink);
        } else if (wholeRecord) {
            if (pattern.matcher(text).matches()) {
                sink.accept(0, length);
            }
        } else {
            for (Utf8Matcher matcher = pattern.matcher(text); matcher.find(); ) {
                sink.accept(matcher.start(), matcher.end());
            }
        }
    }

    /**
     * Filtering the plain matches would not do, since {@code a|ab} must find the word "ab". So the edges are part of the pattern. They
     * take a character each, and the search resumes at a match's last character, which may be the next one's edge.
     */
    private static void findWords(Words words, Utf8Input text, byte[] utf8, int offset, MatchSink sink)
            throws IOException {
        Utf8Matcher matcher = words.first().matcher(text);
        while (matcher.find()) {
            sink.accept(matcher.start(1), matcher.end(1));
            int resume = Math.max(matcher.start(1), matcher.end(1) - 1);
            while (resume > matcher.start(1) && (utf8[offset + resume] & 0xC0) == 0x80) {
                resume--;
            }
            matcher = words.later().matcher(text).region(resume, text.length());
        }
    }
}
