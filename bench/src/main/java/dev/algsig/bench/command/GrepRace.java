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

    /** Enters algsig on a store or folder, and ripgrep on the tree. The query is options and a literal pattern. */
    GrepRace(Session session, String name, Path target, String... query) throws IOException {
        this.session = session;
        this.name = name;
        this.query = List.of(query);
        commands.put("algsig", command(target, Run.ALGSIG, "search", "--threads", "2"));
        // Like algsig, it then searches hidden files too, and reads no lists of files to ignore.
        commands.put("ripgrep", command(session.corpora().tree(), "rg", "--no-config", "--threads", "2", "-uu", "-nF"));
    }

    private ProcessBuilder command(Path target, String... start) {
        return new ProcessBuilder(Stream.of(List.of(start), query, List.of(target.toString()))
                .flatMap(List::stream)
                .toList());
    }

    GrepRace withCsearch() throws IOException {
        Run _ = CodeSearch.build(session.corpora());
        commands.put(
                "csearch",
                CodeSearch.command(Stream.concat(Stream.of("csearch", "-n"), query.stream())
                        .toArray(String[]::new)));
        return this;
    }

    /** Reports each command's median time, and how many times faster algsig must be than each peer. */
    void run(Map<String, Double> goals) throws IOException {
        confirmThatAllAgree();
        Map<String, List<Run>> runs = new LinkedHashMap<>();
        for (int turn = 0; turn < (session.isQuick() ? 3 : 9); turn++) {
            for (Map.Entry<String, ProcessBuilder> side : commands.entrySet()) {
                runs.computeIfAbsent(side.getKey(), _ -> new ArrayList<>()).add(Run.of(side.getValue()));
            }
        }
        double ours = Run.medianMillis(Objects.requireNonNull(runs.get("algsig")));
        runs.forEach((side, all) -> {
            session.figure(name + "/" + side, Run.medianMillis(all), "ms");
            if (goals.containsKey(side)) {
                session.atLeast(name + "/algsig:" + side, Run.medianMillis(all) / ours, goals.get(side));
            }
        });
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
                session.figure(name + "/lines", places.size(), "lines");
            } else if (!places.equals(expected)) {
                throw new IllegalStateException("the commands disagree on " + query + ": algsig prints "
                        + expected.size() + " lines, and " + side.getKey() + " " + places.size());
            }
        }
    }
}
