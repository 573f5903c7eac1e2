package dev.algsig.ingest.time;

import static dev.algsig.source.Times.NONE;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Reads times at given indexes of one file's lines, and keeps the parts and the extent of the one that it read last. */
final class TimeReader {
    final Cursor text = new Cursor();
    final WrittenTime written = new WrittenTime();

    /** The forms that the user has named, in their order, and last the built-in one. */
    final TimeForm[] forms;

    /** The time of the record before, or {@link Times#NONE}. */
    long before = NONE;

    /** Where the last time starts. It ends at the cursor. */
    int start;

    private final LocalTimes local;

    TimeReader(Timing timing, @Nullable Instant modified) {
        local = new LocalTimes(timing.zone(), modified);
        forms = new TimeForm[timing.formats().size() + 1];
        for (int form = 0; form < forms.length; form++) {
            forms[form] = form == builtIn()
                    ? BuiltInForm.TIME
                    : TimeForm.named(timing.formats().get(form));
        }
    }

    /** Returns the index of the built-in form. */
    int builtIn() {
        return forms.length - 1;
    }

    /** Returns the time that starts at an index, or {@link Times#NONE}. */
    long at(TimeForm form, int index) {
        start = index;
        text.at = index;
        written.clear();
        return form.read(text, written) ? local.resolve(written, before) : NONE;
    }

    /** Returns the first time that starts in {@code [from, to)}, or {@link Times#NONE}. */
    long first(TimeForm form, int from, int to) {
        if (form != BuiltInForm.TIME) {
            return tryEachWord(form, from, to);
        }
        // Most of a line cannot hold a time, and is passed over eight bytes at a step.
        for (int next = from, clock;
                next < to && (clock = BuiltInForm.nextClock(text, next)) < text.to;
                next = clock + 1) {
            long time = tryEachWord(form, BuiltInForm.earliestStart(text, next, clock), Math.min(to, clock));
            if (time != NONE) {
                return time;
            }
        }
        return NONE;
    }

    private long tryEachWord(TimeForm form, int from, int to) {
        for (int index = from; index < to; index = text.afterToken(index)) {
            long time = text.get(index) > ' ' ? at(form, index) : NONE;
            if (time != NONE) {
                return time;
            }
        }
        return NONE;
    }

    /** Returns the time that starts the line, or {@link Times#NONE}. */
    long leading(TimeForm form) {
        long time = at(form, text.from);
        if (time != NONE) {
            return time;
        }
        int lead = afterLead();
        return lead > text.from ? at(form, lead) : NONE;
    }

    /** Returns the end of what may stand before a time that starts a line: a mark, syslog's priority, a colour and a bracket. */
    int afterLead() {
        text.at = text.from;
        while (text.at < text.to && text.peek() == 0) {
            text.at++;
        }
        text.accept("\357\273\277");
        int priority = text.at;
        if (text.accept('<') && text.number(3) >= 0 && text.accept('>')) {
            text.accept("1 ");
        } else {
            text.at = priority;
        }
        skipColours();
        if (text.acceptOneOf("[(<\"*")) {
            var _ = text.get(text.at - 1) == '*' || text.acceptBlanks();
            skipColours();
        }
        return text.at;
    }

    private void skipColours() {
        while (text.afterColour(text.at) > text.at) {
            text.at = text.afterColour(text.at);
        }
    }
}
