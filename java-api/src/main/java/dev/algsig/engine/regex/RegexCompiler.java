package dev.algsig.engine.regex;

import dev.algsig.query.Extent;
import java.util.ServiceLoader;

/** Compiles regular expressions, as {@link ServiceLoader} finds it. */
public interface RegexCompiler {
    /**
     * Returns the compiled form, or throws an {@link IllegalArgumentException} that names the cause and its position.
     *
     * @param useIndex whether the query for its literals may use an index
     */
    Regex compile(String expression, boolean ignoreCase, Extent extent, boolean useIndex);

    /** Returns the installed compiler, or throws an error that names the artifact to add. */
    static RegexCompiler installed() {
        return ServiceLoader.load(RegexCompiler.class, RegexCompiler.class.getClassLoader())
                .findFirst()
                .orElseThrow(
                        () -> new IllegalStateException(
                                "regular expressions need a module of their own; add dev.algsig:algsig-regex to the class path or module path"));
    }
}
