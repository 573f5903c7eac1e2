package dev.algsig.signature;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A binary tree over a {@link SignatureMap}, in which each parent follows from its children. Immutable and thread-safe: an update
 * shares all but one path with the tree before it.
 */
public final class SignatureTree {
    /**
     * The signature is that of the node's pages, concatenated. The powers of α repeat, so in it two like changes a period
     * apart cancel. The digest, which mixes the leaves non-linearly, keeps a diff from passing over those.
     *
     * <p>A left child has a power of two of pages, so trees of different sizes line up.
     */
    private record Node(
            int pages,
            PageSignature signature,
            long digest,
            @Nullable Node left,
            @Nullable Node right) {
        static Node leaf(PageSignature signature) {
            long digest = signature.dataBytes();
            for (byte b : signature.toBytes()) {
                digest = mix(digest) + b;
            }
            return new Node(1, signature, digest, null, null);
        }

        static Node parent(Node left, Node right) {
            return new Node(
                    left.pages + right.pages,
                    left.signature.join(right.signature),
                    mix(mix(left.digest) + right.digest),
                    left,
                    right);
        }

        private static long mix(long x) {
            return new SplittableRandom(x).nextLong();
        }

        /** Returns the pages before a split, which is this node's own or lies past its end. */
        Node before(int split) {
            return pages > split ? requireNonNull(left) : this;
        }

        @Nullable
        Node after(int split) {
            return pages > split ? right : null;
        }
    }

    private final Scheme scheme;
    private final int pageBytes;
    private final @Nullable Node root;

    private SignatureTree(Scheme scheme, int pageBytes, @Nullable Node root) {
        this.scheme = scheme;
        this.pageBytes = pageBytes;
        this.root = root;
    }

    /** Builds the tree from the map alone. */
    public static SignatureTree of(SignatureMap map) {
        return new SignatureTree(map.scheme(), map.pageBytes(), map.pages() == 0 ? null : build(map, 0, map.pages()));
    }

    private static Node build(SignatureMap map, int first, int pages) {
        if (pages == 1) {
            return Node.leaf(map.page(first));
        }
        int split = split(pages);
        return Node.parent(build(map, first, split), build(map, first + split, pages - split));
    }

    private static int split(int pages) {
        return Integer.highestOneBit(pages - 1);
    }

    /** Returns the number of pages. */
    public int pages() {
        return root == null ? 0 : root.pages;
    }

    /**
     * Returns the signature of all the data as one page. Past the limit of a page, changes in several pages can cancel in
     * it, so compare trees with {@link #diff}.
     */
    public PageSignature root() {
        return root == null ? new PageSignature(scheme, 0, new byte[scheme.signatureBytes()]) : root.signature;
    }

    /** Returns the signature of a page, counted from 0. */
    public PageSignature page(int page) {
        int rest = Objects.checkIndex(page, pages());
        Node node = requireNonNull(root);
        while (node.pages > 1) {
            int split = split(node.pages);
            node = requireNonNull(rest < split ? node.left : node.right);
            rest %= split;
        }
        return node.signature;
    }

    /**
     * Returns the tree with a page replaced, or appended if it is number {@link #pages}, in logarithmic time. Only the
     * last page may be short.
     */
    public SignatureTree with(int page, PageSignature signature) {
        Objects.checkIndex(page, pages() + 1);
        scheme.checkSame(signature.scheme());
        long least = page < pages() - 1 ? pageBytes : 1;
        if (signature.dataBytes() < least || signature.dataBytes() > pageBytes) {
            throw new IllegalArgumentException("page " + page + " cannot have " + signature.dataBytes()
                    + " bytes: pages have " + pageBytes + ", and the last from 1 to that many");
        }
        if (page == pages() && root().dataBytes() % pageBytes != 0) {
            throw new IllegalArgumentException("no page can follow a short one; replace that first");
        }
        return new SignatureTree(scheme, pageBytes, put(root, page, Node.leaf(signature)));
    }

    private static Node put(@Nullable Node node, int page, Node leaf) {
        if (node == null || (node.pages == 1 && page == 0)) {
            return leaf;
        }
        int split = split(Math.max(node.pages, page + 1));
        return page < split
                ? Node.parent(put(node.left, page, leaf), requireNonNull(node.right))
                : Node.parent(node.before(split), put(node.after(split), page - split, leaf));
    }

    /** Returns the pages that {@link SignatureMap#diff} would, in logarithmic time for each. */
    public int[] diff(SignatureTree other) {
        scheme.checkSame(pageBytes, other.scheme, other.pageBytes);
        IntStream.Builder changed = IntStream.builder();
        diff(root, other.root, 0, changed);
        return changed.build().toArray();
    }

    private static void diff(@Nullable Node a, @Nullable Node b, int first, IntConsumer changed) {
        if (a != null && b != null && a.digest == b.digest && a.signature.equals(b.signature)) {
            return;
        }
        int pages = Math.max(a == null ? 0 : a.pages, b == null ? 0 : b.pages);
        if (a == null || b == null || pages == 1) {
            IntStream.range(first, first + pages).forEach(changed);
        } else {
            int split = split(pages);
            diff(a.before(split), b.before(split), first, changed);
            diff(a.after(split), b.after(split), first + split, changed);
        }
    }

    /** Returns the leaves as a map. */
    public SignatureMap toMap() {
        ByteArrayOutputStream signatures = new ByteArrayOutputStream();
        collect(root, signatures);
        return new SignatureMap(scheme, pageBytes, root().dataBytes(), signatures.toByteArray());
    }

    private static void collect(@Nullable Node node, ByteArrayOutputStream signatures) {
        if (node != null && node.pages == 1) {
            signatures.writeBytes(node.signature.toBytes());
        } else if (node != null) {
            collect(node.left, signatures);
            collect(node.right, signatures);
        }
    }
}
