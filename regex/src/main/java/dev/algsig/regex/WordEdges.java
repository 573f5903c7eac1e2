package dev.algsig.regex;

import dev.algsig.regex.Syntax.Assertion;
import dev.algsig.regex.Syntax.Brackets;
import dev.algsig.regex.Syntax.Characters;
import dev.algsig.regex.Syntax.Group;
import dev.algsig.regex.Syntax.Named;
import dev.algsig.regex.Syntax.Repeat;
import dev.algsig.regex.Syntax.Token;
import java.util.List;
import java.util.regex.Pattern;

/**
 * What may stand at the two ends of a part of an expression. It serves to find a letter outside ASCII next to a form that knows only
 * ASCII words, whatever groups lie between them: {@code \b(café|thé)\b} has that, and {@code \bnaïve\b} has not.
 *
 * @param first what the part may start with, as a set of {@link #LETTER} and {@link #ASCII_WORD}
 * @param last what it may end with
 * @param optional whether it may match nothing, so that its neighbours meet
 * @param met whether the two kinds meet within it
 */
record WordEdges(int first, int last, boolean optional, boolean met) {
    private static final int LETTER = 1;
    private static final int ASCII_WORD = 2;

    private static final Pattern WORD_FORM = Pattern.compile("\\\\[bBw]|\\[:(?:alpha|alnum|upper|lower|word):]");
    private static final Pattern UNICODE_LETTERS = Pattern.compile("\\\\p(?:L|\\{(?:L.?|(?:I[sn]|sc).*)})");

    static boolean meetLetterOutsideAscii(Syntax syntax) {
        return of(syntax).met;
    }

    private static WordEdges of(Syntax syntax) {
        return switch (syntax) {
            case Characters(int _, int high, Token _) -> both(isLetterOutsideAscii(high) ? LETTER : 0);
            case Named(Token token) -> both(kind(token));
            case Assertion(Token token) -> both(kind(token));
            case Brackets(boolean negated, List<Syntax> members, Token _) -> {
                int kinds = 0;
                for (Syntax member : members) {
                    kinds |= of(member).first;
                }
                // The author of [\wé] knows that \w lacks the letter.
                yield both(negated ? 0 : (kinds & LETTER) != 0 ? LETTER : kinds);
            }
            case Repeat(Syntax item, int min, int _) -> min == 0 ? of(item).or(nothing()) : of(item);
            case Group(List<List<Syntax>> alternatives) -> {
                WordEdges any = both(0);
                for (List<Syntax> parts : alternatives) {
                    WordEdges sequence = nothing();
                    for (Syntax part : parts) {
                        sequence = sequence.then(of(part));
                    }
                    any = any.or(sequence);
                }
                yield any;
            }
        };
    }

    private static boolean isLetterOutsideAscii(int point) {
        return point >= 0x80
                && (Character.isAlphabetic(point) || Character.getType(point) == Character.NON_SPACING_MARK);
    }

    private static int kind(Token token) {
        if (WORD_FORM.matcher(token.text()).matches()) {
            return token.has('U') ? 0 : ASCII_WORD;
        }
        return UNICODE_LETTERS.matcher(token.text()).matches() ? LETTER : 0;
    }

    private static WordEdges both(int kinds) {
        return new WordEdges(kinds, kinds, false, false);
    }

    private static WordEdges nothing() {
        return new WordEdges(0, 0, true, false);
    }

    private WordEdges or(WordEdges other) {
        return new WordEdges(first | other.first, last | other.last, optional || other.optional, met || other.met);
    }

    private WordEdges then(WordEdges next) {
        boolean meet = last != 0 && next.first != 0 && (last | next.first) == (LETTER | ASCII_WORD);
        return new WordEdges(
                optional ? first | next.first : first,
                next.optional ? last | next.last : next.last,
                optional && next.optional,
                met || next.met || meet);
    }
}
