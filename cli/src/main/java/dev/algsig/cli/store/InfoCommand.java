package dev.algsig.cli.store;

import dev.algsig.cli.output.Console;
import dev.algsig.cli.output.Output;
import dev.algsig.store.IndexKind;
import dev.algsig.store.Layout;
import dev.algsig.store.SegmentInfo;
import dev.algsig.store.Snapshot;
import dev.algsig.store.Store;
import dev.algsig.store.StoreSettings;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;

@Command(
        name = "info",
        description = "Show a store's settings and sizes.",
        footer = "%nExample: algsig info logs.store")
public final class InfoCommand extends StoreCommand {
    @Override
    void run(Store store, Console console) throws IOException {
        Output out = console.out();
        try (Snapshot snapshot = store.snapshot()) {
            StoreSettings settings = store.settings();
            List<SegmentInfo> segments = snapshot.segments();
            out.line("symbol-bits: " + settings.field().bits());
            out.line("alpha: " + settings.field().alpha());
            out.line("index: " + settings.index().name().toLowerCase(Locale.ROOT));
            if (settings.index() != IndexKind.NONE) {
                out.line("min-pattern: "
                        + segments.stream()
                                .mapToInt(SegmentInfo::minPattern)
                                .max()
                                .orElse(settings.minPattern().orElse(0)));
            }
            out.line("layout: " + settings.layout().name().toLowerCase(Locale.ROOT));
            out.line("records: " + snapshot.size());
            out.line("deleted: " + sum(segments, SegmentInfo::deletedRecords));
            out.line("segments: " + segments.size());
            out.line("data-bytes: " + sum(segments, SegmentInfo::dataBytes));
            out.line("index-bytes: " + sum(segments, SegmentInfo::indexBytes));
            out.line("file-bytes: " + sum(segments, SegmentInfo::fileBytes));
            out.line("parts: " + describeParts(segments));
            out.line("encodings: " + describeEncodings(segments, settings.layout()));
            for (SegmentInfo segment : segments) {
                out.line(describe(segment));
            }
        }
    }

    private static long sum(List<SegmentInfo> segments, ToLongFunction<SegmentInfo> figure) {
        return segments.stream().mapToLong(figure).sum();
    }

    /** Returns the size of each part of the files, and its ratio to the size of the data. */
    private static String describeParts(List<SegmentInfo> segments) {
        long data = Math.max(1, sum(segments, SegmentInfo::dataBytes));
        Map<String, Long> parts = new LinkedHashMap<>();
        parts.put("text", sum(segments, SegmentInfo::textBytes));
        parts.put("block-index", sum(segments, SegmentInfo::blockIndexBytes));
        parts.put("as-index", sum(segments, segment -> segment.indexBytes() - segment.blockIndexBytes()));
        long attachments = sum(segments, SegmentInfo::attachmentBytes);
        if (attachments > 0) {
            parts.put("attachments", attachments);
        }
        long others = parts.values().stream().mapToLong(Long::longValue).sum();
        parts.put("tables", sum(segments, SegmentInfo::fileBytes) - others);
        parts.put("all", sum(segments, SegmentInfo::fileBytes));
        return parts.entrySet().stream()
                .map(part -> String.format(
                        Locale.ROOT, "%s=%d (%.3fx)", part.getKey(), part.getValue(), (double) part.getValue() / data))
                .collect(Collectors.joining(" "));
    }

    /** Returns the bytes of data in each encoding, and their share. */
    private static String describeEncodings(List<SegmentInfo> segments, Layout layout) {
        long data = sum(segments, SegmentInfo::dataBytes);
        long templated = sum(segments, SegmentInfo::templatedBytes);
        return layout == Layout.PACKED
                ? share("templates", templated, data) + " " + share("zstd", data - templated, data)
                : share("cas", data, data);
    }

    private static String share(String encoding, long bytes, long all) {
        return String.format(Locale.ROOT, "%s=%d (%.1f%%)", encoding, bytes, 100.0 * bytes / Math.max(1, all));
    }

    private static String describe(SegmentInfo segment) {
        String line = "segment " + segment.fileName() + ": kind="
                + segment.kind().name().toLowerCase(Locale.ROOT) + " records=" + segment.records() + " data-bytes="
                + segment.dataBytes();
        if (segment.entries() == 0) {
            return line;
        }
        double mean = (double) segment.entries() / segment.buckets();
        return line
                + String.format(
                        Locale.ROOT,
                        " index-bytes=%d min-pattern=%d buckets=%d mean-bucket=%.1f largest-bucket=%d skew=%.0f",
                        segment.indexBytes(),
                        segment.minPattern(),
                        segment.buckets(),
                        mean,
                        segment.largestBucket(),
                        segment.largestBucket() / mean);
    }
}
