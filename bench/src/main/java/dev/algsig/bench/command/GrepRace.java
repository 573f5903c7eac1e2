package dev.algsig.bench.command;

import dev.algsig.bench.harness.Run;
import dev.algsig.bench.harness.Session;
import dev.algsig.bench.peer.CodeSearch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Commands that search the source tree and print {@code FILE:LINE:TEXT}, timed in turns. Each has two threads. */
final class GrepRace {
    private static final Pattern PLACE = Pattern.compile("^.*?:\\d+:", Pattern.MULTILINE | Pattern.UNIX_LINES);

    private final Session session;
    private final String name;
    private final List<String> query;
    private final Map<String, ProcessBuilder> commands = new LinkedHashMap<>();
    private int lines;

    /** Enters algsig on a store or folder, and ripgrep on the tree. The query is options and a pattern, which is literal unless the first option is {@code -E}. */
    GrepRace(Session session, String name, Path target, String... query) throws IOException {
        this.session = session;
        this.name = name;
        boolean regex = query[0].equals("-E");
        this.query = List.of(query).subList(regex ? 1 : 0, query.length);
        commands.put("algsig", command(target, Run.ALGSIG, "search", "--threads", "2", regex ? "-E" : "-n"));
        // Like algsig, it then searches hidden files too, and reads no lists of files to ignore.
        commands.put(
                "ripgrep",
                command(session.corpora().tree(), "rg", "--no-config", "--threads", "2", "-uu", regex ? "-n" : "-nF"));
    }

    private ProcessBuilder command(Path target, String... start) {
        return new ProcessBuilder(Stream.of(List.of(start), query, List.of(target.toString()))
                .flatMap(List::stream)
                .toList());
    }

    GrepRace withCsearch() throws IOException {
        CodeSearch.prepare(session.corpora());
        commands.put(
                "csearch",
                CodeSearch.command(Stream.concat(Stream.of("csearch", "-n"), query.stream())
                        .toArray(String[]::new)));
        return this;
    }

    /** Reports how many times faster algsig must be than each peer, and returns each command's median time in ms. */
    Map<String, Double> run(Map<String, Double> goals) throws IOException {
        confirmThatAllAgree();
        Map<String, List<Run>> runs = new LinkedHashMap<>();
        for (int turn = 0; turn < (session.isQuick() ? 3 : 9); turn++) {
            for (Map.Entry<String, ProcessBuilder> side : commands.entrySet()) {
                runs.computeIfAbsent(side.getKey(), _ -> new ArrayList<>()).add(Run.of(side.getValue()));
            }
        }
        Map<String, Double> millis = new LinkedHashMap<>();
        runs.forEach((side, all) -> millis.put(side, Run.medianMillis(all)));
        double ours = Objects.requireNonNull(millis.get("algsig"));
        millis.forEach((side, median) -> {
            session.figure(name + "/" + side, median, "ms");
            if (goals.containsKey(side)) {
                session.atLeast(name + "/algsig:" + side, median / ours, goals.get(side));
            }
        });
        return millis;
    }

    /** Returns the number of lines that each command printed in {@link #run}. */
    int lines() {
        return lines;
    }

    /** Compares files and line numbers. The text may differ where it is not UTF-8, or ends in a carriage return. */
    private void confirmThatAllAgree() throws IOException {
        List<String> expected = null;
        for (Map.Entry<String, ProcessBuilder> side : commands.entrySet()) {
            List<String> places = PLACE.matcher(Run.of(side.getValue()).output())
                    .results()
                    .map(MatchResult::group)
                    .sorted()
                    .toList();
            if (expected == null) {
                expected = places;
                lines = places.size();
                session.figure(name + "/lines", lines, "lines");
            } else if (!places.equals(expected)) {
                throw new IllegalStateException("the commands disagree on " + query + ": algsig prints "
                        + expected.size() + " lines, and " + side.getKey() + " " + places.size());
            }
        }
    }
}
