package dev.algsig.bench;

import dev.algsig.bench.approximate.EditTarget;
import dev.algsig.bench.approximate.MismatchTarget;
import dev.algsig.bench.approximate.ReadTarget;
import dev.algsig.bench.command.AddTarget;
import dev.algsig.bench.command.CommandTarget;
import dev.algsig.bench.command.LayoutFigures;
import dev.algsig.bench.command.PackedCommandTarget;
import dev.algsig.bench.command.RegexCommandTarget;
import dev.algsig.bench.command.TreeCommandTarget;
import dev.algsig.bench.count.ColumnsTarget;
import dev.algsig.bench.count.NumberCountTarget;
import dev.algsig.bench.count.WordCountTarget;
import dev.algsig.bench.encode.BatchTarget;
import dev.algsig.bench.encode.FullCasTarget;
import dev.algsig.bench.encode.OtherKernelsTarget;
import dev.algsig.bench.encode.SmallWorkFigures;
import dev.algsig.bench.harness.Corpora;
import dev.algsig.bench.harness.ResultFile;
import dev.algsig.bench.harness.Session;
import dev.algsig.bench.harness.Target;
import dev.algsig.bench.lookup.BatchLookupTarget;
import dev.algsig.bench.lookup.GrowthTarget;
import dev.algsig.bench.lookup.IndexBuildTarget;
import dev.algsig.bench.lookup.IndexSizeTarget;
import dev.algsig.bench.lookup.LookupTarget;
import dev.algsig.bench.lookup.RareLineTarget;
import dev.algsig.bench.opencl.OpenClTarget;
import dev.algsig.bench.opencl.ResidentTarget;
import dev.algsig.bench.packed.BlockIndexTarget;
import dev.algsig.bench.packed.LogAddTarget;
import dev.algsig.bench.packed.LogSizeTarget;
import dev.algsig.bench.packed.PackedSizeTarget;
import dev.algsig.bench.packed.UnpackTarget;
import dev.algsig.bench.pages.PageTarget;
import dev.algsig.bench.patterns.LargeAlphabetTarget;
import dev.algsig.bench.patterns.RegexScanTarget;
import dev.algsig.bench.patterns.WordsTarget;
import dev.algsig.bench.proof.QueryTarget;
import dev.algsig.bench.proof.SetupTarget;
import dev.algsig.bench.scan.LinesTarget;
import dev.algsig.bench.scan.PlainTarget;
import dev.algsig.bench.scan.ScanTarget;
import dev.algsig.bench.service.CommitTarget;
import dev.algsig.bench.service.RecentTarget;
import dev.algsig.bench.spark.RemoteTableTarget;
import dev.algsig.bench.spark.SparkTarget;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;

/** {@code bin/bench}. */
public final class Main {
    private static final List<Target> TARGETS = List.of(
            new FullCasTarget(),
            new OtherKernelsTarget(),
            new BatchTarget(),
            new SmallWorkFigures(),
            ScanTarget.dna(),
            ScanTarget.text(),
            ScanTarget.boyerMoore(),
            ScanTarget.longPatterns(),
            new LinesTarget(),
            new PlainTarget(),
            new IndexSizeTarget(),
            new LookupTarget(),
            new BatchLookupTarget(),
            new IndexBuildTarget(),
            new GrowthTarget(),
            RareLineTarget.defaultStore(),
            new PackedSizeTarget(),
            new BlockIndexTarget(),
            RareLineTarget.packedStore(),
            new UnpackTarget(),
            new AddTarget(),
            new ColumnsTarget(),
            WordCountTarget.defaultStore(),
            new LogSizeTarget(),
            WordCountTarget.packedStore(),
            new NumberCountTarget(),
            new LogAddTarget(),
            new RecentTarget(),
            new CommitTarget(),
            new RegexCommandTarget(),
            new RegexScanTarget(),
            new MismatchTarget(),
            new EditTarget(),
            new ReadTarget(),
            new WordsTarget(),
            new LargeAlphabetTarget(),
            new OpenClTarget(),
            new ResidentTarget(),
            new SetupTarget(),
            new QueryTarget(),
            new PageTarget(),
            new CommandTarget(),
            new PackedCommandTarget(),
            new TreeCommandTarget(),
            new LayoutFigures(),
            new SparkTarget(),
            new RemoteTableTarget());

    private Main() {}

    public static void main(String[] arguments) throws IOException {
        System.exit(run(new ArrayDeque<>(List.of(arguments))));
    }

    private static int run(Deque<String> arguments) throws IOException {
        boolean quick = false;
        Path corpora = Path.of(System.getProperty("bench.corpora", "."));
        // The command is published, so it leaves out the names of the user's folders.
        StringJoiner command = new StringJoiner(" ").add("bin/bench");
        List<Target> chosen = new ArrayList<>();
        while (!arguments.isEmpty()) {
            String argument = arguments.remove();
            command.add(argument);
            Optional<Target> target = TARGETS.stream()
                    .filter(known -> known.id().equalsIgnoreCase(argument))
                    .findAny();
            if (target.isPresent()) {
                chosen.add(target.get());
            } else if (argument.equals("--quick")) {
                quick = true;
            } else if (argument.equals("--corpora") && !arguments.isEmpty()) {
                corpora = Path.of(arguments.remove());
                command.add("FOLDER");
            } else {
                System.err.println(
                        "usage: bench [--quick] [--corpora FOLDER] [ID...], or bench --report, with IDs from "
                                + TARGETS.stream().map(Target::id).toList());
                return 2;
            }
        }
        ResultFile saved = new ResultFile(Session.HOME.resolve(System.getProperty("bench.results", "results.tsv")));
        try (Session session = new Session(new Corpora(corpora), quick, command.toString(), saved)) {
            for (Target target : chosen.isEmpty() ? TARGETS : chosen) {
                session.run(target);
            }
            return session.allMet() ? 0 : 1;
        }
    }
}
