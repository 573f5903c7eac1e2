package dev.algsig.proofs.curve;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Spreads independent pieces of arithmetic over so many threads, the caller's among them. */
public record Workers(int threads) {
    /** Returns the results for 0 to {@code count} - 1, in order. The first failure stops the work and is rethrown. */
    public <R> List<R> map(int count, IntFunction<R> work) {
        AtomicReferenceArray<R> results = new AtomicReferenceArray<>(count);
        AtomicInteger next = new AtomicInteger();
        Runnable share = () -> {
            try {
                for (int i; (i = next.getAndIncrement()) < count; ) {
                    results.set(i, work.apply(i));
                }
            } finally {
                next.set(count);
            }
        };
        List<CompletableFuture<?>> others = new ArrayList<>();
        for (int thread = 1; thread < Math.min(threads, count); thread++) {
            others.add(CompletableFuture.runAsync(
                    share, Thread.ofPlatform().name("algsig-proofs").daemon()::start));
        }
        try {
            share.run();
        } finally {
            others.forEach(other -> other.exceptionally(_ -> null).join());
        }
        for (CompletableFuture<?> other : others) {
            if (other.isCompletedExceptionally()) {
                if (other.exceptionNow() instanceof Error error) {
                    throw error;
                }
                throw (RuntimeException) other.exceptionNow();
            }
        }
        return IntStream.range(0, count).mapToObj(results::get).toList();
    }

    public <T, R> List<R> map(List<T> items, Function<T, R> work) {
        return map(items.size(), i -> work.apply(items.get(i)));
    }

    /** Returns a result for each run of {@code size} items. None is empty. */
    public <T, R> List<R> mapSlices(List<T> items, int size, Function<List<T>, R> work) {
        return map(slices(items, size), work);
    }

    public static <T> List<List<T>> slices(List<T> items, int size) {
        return IntStream.range(0, Math.ceilDiv(items.size(), size))
                .mapToObj(i -> items.subList(i * size, Math.min((i + 1) * size, items.size())))
                .toList();
    }
}
