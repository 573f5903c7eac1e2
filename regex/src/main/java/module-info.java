import org.jspecify.annotations.NullMarked;

/** Regular expressions. It has no API: a query that asks for one finds it by itself. */
@NullMarked
module dev.algsig.regex {
    requires dev.algsig;
    requires org.safere;
    requires static org.jspecify;

    provides dev.algsig.engine.regex.RegexCompiler with
            dev.algsig.regex.SafeReCompiler;
}
