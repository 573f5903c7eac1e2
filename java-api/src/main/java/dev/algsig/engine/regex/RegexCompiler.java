package dev.algsig.engine.regex;

import dev.algsig.query.Extent;
import java.util.List;
import java.util.ServiceLoader;

/** Compiles regular expressions, as {@link ServiceLoader} finds it. */
public interface RegexCompiler {
    /** What {@code GrepExpression} tells of an expression. */
    record Review(String forLines, List<String> warnings, boolean asksForLineEnd) {}

    /**
     * Returns the compiled form, or throws an {@link IllegalArgumentException} that names the cause and its position.
     *
     * @param useIndex whether the query for its literals may use an index
     */
    Regex compile(String expression, boolean ignoreCase, Extent extent, boolean useIndex);

    /** Reads an expression as a user of grep means it. It may refuse one as {@link #compile} does. */
    Review review(String expression, boolean ignoreCase);

    /** Returns the installed compiler, or throws an error that names the artifact to add. */
    static RegexCompiler installed() {
        return ServiceLoader.load(RegexCompiler.class, RegexCompiler.class.getClassLoader())
                .findFirst()
                .orElseThrow(
                        () -> new IllegalStateException(
                                "regular expressions need a module of their own; add dev.algsig:algsig-regex to the class path or module path"));
    }
}
