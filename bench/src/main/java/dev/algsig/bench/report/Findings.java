package dev.algsig.bench.report;

import dev.algsig.bench.harness.Result;
import dev.algsig.bench.harness.Result.Fact;
import dev.algsig.bench.harness.Result.Measured;
import dev.algsig.bench.harness.Result.Verdict;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Saved results, as a template asks for them. What cannot be answered is noted and gets a stand-in, so that one pass over
 * the template finds every problem.
 */
public final class Findings {
    private final List<Result> results;
    private final Set<Verdict> shown = new HashSet<>();
    private final Map<String, Set<String>> missing = new LinkedHashMap<>();
    private final Set<String> conflicts = new LinkedHashSet<>();

    Findings(List<Result> results) {
        this.results = results;
    }

    /** Returns a figure or a ratio as a number. */
    public double value(String id, String name) {
        return find(Measured.class, id, name).map(Measured::value).orElse(1.0);
    }

    /** Returns a figure as text. */
    public String figure(String id, String name) {
        return rounded(value(id, name));
    }

    /** Returns a ratio as text, which is bold if it misses its goal. */
    public String ratio(String id, String name) {
        return find(Verdict.class, id, name).map(this::show).orElse("");
    }

    private String show(Verdict verdict) {
        shown.add(verdict);
        if (verdict.met()) {
            return rounded(verdict.value());
        }
        String text = rounded(verdict.value());
        if (Double.isFinite(verdict.value())
                && text.equals(rounded(Double.parseDouble(verdict.goal().substring(2))))) {
            // A near miss must not seem to meet its goal.
            text = rounded(verdict.value(), verdict.goal().startsWith(">") ? RoundingMode.DOWN : RoundingMode.UP);
        }
        return "**" + text + "**";
    }

    /** Returns a ratio's goal, such as "≥ 4". */
    public String goal(String id, String name) {
        return find(Verdict.class, id, name)
                .map(verdict -> verdict.goal().replace(">=", "≥ ").replace("<=", "≤ "))
                .orElse("");
    }

    /** Returns what stands for the {@code *} in each of a target's names that fit a pattern, of which one must. */
    public List<String> cases(String id, String pattern) {
        Pattern names = Pattern.compile(Pattern.quote(pattern).replace("*", "\\E([^/]+)\\Q"));
        List<String> cases = all(Measured.class)
                .filter(result -> result.id().equals(id))
                .map(result -> names.matcher(result.name()))
                .filter(Matcher::matches)
                .map(name -> name.group(1))
                .distinct()
                .toList();
        if (cases.isEmpty()) {
            noteMissing(id, pattern);
            return List.of("1");
        }
        return cases;
    }

    /** Returns all the ratios that have a goal. */
    public List<Verdict> verdicts() {
        return all(Verdict.class).toList();
    }

    /** Returns those that {@link #ratio} has not been asked for, so that a page need not leave any out. */
    public List<Verdict> unshown() {
        return all(Verdict.class).filter(verdict -> !shown.contains(verdict)).toList();
    }

    /** Returns each text that a fact has had, with the IDs that were run under it. */
    public Map<String, List<String>> facts(String name) {
        return all(Fact.class)
                .filter(fact -> fact.name().equals(name))
                .collect(Collectors.groupingBy(
                        Fact::text, LinkedHashMap::new, Collectors.mapping(Fact::id, Collectors.toList())));
    }

    /** Returns a fact on which the runs of all targets must agree. */
    public String fact(String name) {
        Map<String, List<String>> texts = facts(name);
        if (texts.size() != 1) {
            conflicts.add(
                    texts.isEmpty()
                            ? "no run has recorded its " + name
                            : "the runs differ in their " + name + ": " + texts);
        }
        return String.join("", texts.keySet());
    }

    /** Returns a number with two decimals, or with three digits from 10 up, or with two significant ones below 0.1. */
    public String rounded(double number) {
        return rounded(number, RoundingMode.HALF_UP);
    }

    private static String rounded(double number, RoundingMode mode) {
        if (!Double.isFinite(number)) {
            return "none";
        }
        BigDecimal exact = BigDecimal.valueOf(number);
        if (number > 0 && number < 0.1) {
            return exact.round(new MathContext(2, mode)).toPlainString();
        }
        int decimals = number >= 100 ? 0 : number >= 10 ? 1 : 2;
        return String.format(Locale.ROOT, "%,." + decimals + "f", exact.setScale(decimals, mode));
    }

    /** Returns a line for each thing that was asked for in vain. */
    List<String> problems() {
        Stream<String> lacks = missing.entrySet().stream()
                .map(target -> results.stream().anyMatch(result -> result.id().equals(target.getKey()))
                        ? target.getKey() + " lacks " + String.join(", ", target.getValue())
                        : target.getKey() + " has not been run");
        return Stream.concat(lacks, conflicts.stream()).toList();
    }

    private <T extends Result> Stream<T> all(Class<T> kind) {
        return results.stream().filter(kind::isInstance).map(kind::cast);
    }

    private <T extends Result> Optional<T> find(Class<T> kind, String id, String name) {
        Optional<T> found = all(kind)
                .filter(result -> result.id().equals(id) && result.name().equals(name))
                .findAny();
        if (found.isEmpty()) {
            noteMissing(id, name);
        }
        return found;
    }

    private void noteMissing(String id, String name) {
        missing.computeIfAbsent(id, _ -> new LinkedHashSet<>()).add(name);
    }
}
