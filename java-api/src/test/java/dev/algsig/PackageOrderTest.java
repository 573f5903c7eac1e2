package dev.algsig;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;

class PackageOrderTest {
    /** Each package uses only those before it. */
    private static final List<String> ORDER = List.of(
            "field.table",
            "field",
            "parallel",
            "kernel",
            "backend",
            "io",
            "cas",
            "signature",
            "automaton",
            "text",
            "query",
            "engine",
            "engine.literal",
            "engine.set",
            "engine.regex",
            "engine.approximate",
            "index",
            "index.lookup",
            "index.build",
            "term",
            "source",
            "plan",
            "route",
            "run",
            "run.collect",
            "template",
            "match",
            "codec",
            "segment",
            "segment.write",
            "store.commit",
            "store");

    private static final Pattern USE =
            Pattern.compile("dev\\.algsig\\.([a-z.]+)\\.[A-Z]\\S*\\s+->\\s+dev\\.algsig\\.([a-z.]+)\\.[A-Z]\\w*");

    @Test
    void eachPackageUsesOnlyThoseBeforeIt() {
        StringWriter report = new StringWriter();
        PrintWriter output = new PrintWriter(report);
        // Given the folder above, jdeps would want the module's optional annotations too.
        String[] arguments = {"-verbose:class", "-filter:none", "target/classes/dev"};
        assertEquals(0, ToolProvider.findFirst("jdeps").orElseThrow().run(output, output, arguments), report::toString);

        Set<String> seen = new TreeSet<>();
        List<String> backward = new ArrayList<>();
        for (Matcher use = USE.matcher(report.toString()); use.find(); ) {
            seen.add(use.group(1));
            seen.add(use.group(2));
            if (ORDER.indexOf(use.group(2)) > ORDER.indexOf(use.group(1))) {
                backward.add(use.group());
            }
        }
        assertEquals(new TreeSet<>(ORDER), seen, "every package has a place in the order");
        assertEquals(List.of(), backward);
    }
}
