package dev.algsig.ingest.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.algsig.ingest.file.ByteSource;
import dev.algsig.ingest.file.InputException;
import dev.algsig.ingest.time.Timing;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CodingErrorAction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A record for each JSON object, be they one a line, spread over lines, or in one array. A field is a key, or a path of
 * keys joined by dots. Where it leads to several values, the text is all of them, one a line.
 */
final class JsonReader extends FieldReader {
    private static final int MAX_DEPTH = 1000;
    private static final int REMEMBERED_KEYS = 100;
    private static final JsonFactory FACTORY = JsonFactory.builder()
            // Python writes NaN and Infinity.
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .disable(JsonFactory.Feature.CHARSET_DETECTION)
            .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .disable(JsonFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(MAX_DEPTH)
                    .maxStringLength(MAX_FIELD_BYTES)
                    .maxNumberLength(MAX_FIELD_BYTES)
                    .maxNameLength(MAX_NAME_BYTES)
                    .build())
            .build();

    /** The values that one field has in the current row. */
    private static final class Values {
        final List<String> found = new ArrayList<>();
        boolean everSeen;

        @Nullable
        String take() {
            String all = found.isEmpty() ? null : found.size() == 1 ? found.getFirst() : String.join("\n", found);
            found.clear();
            return all;
        }
    }

    private final boolean hasTimeField;
    private final boolean keepsText;
    private JsonParser parser;

    /** What the parser has read, if objects are kept whole or have their time at no named key. */
    private @Nullable RecentBytes recent;

    /** The number of lines above the one on which the parser started. */
    private long linesAbove;

    /** The wanted fields: those that hold text, then the name and the time if they are named. */
    private final String[] paths;

    private final List<Values> values = new ArrayList<>();
    private final Set<String> keys = new LinkedHashSet<>();
    private final CharsetEncoder encoder =
            UTF_8.newEncoder().onMalformedInput(CodingErrorAction.REPLACE).replaceWith("\uFFFD".getBytes(UTF_8));
    private boolean inArray;
    private long firstLine;

    private JsonReader(ByteSource source, Fields fields, @Nullable Timing timing) throws IOException {
        super(source, fields, 1, /* keepsLines= */ false);
        String time = timing == null ? null : timing.field();
        hasTimeField = time != null;
        keepsText = fields.whole() || (timing != null && !hasTimeField);
        paths = Stream.concat(
                        fields.texts().stream(), Stream.of(fields.name(), time).filter(Objects::nonNull))
                .toArray(String[]::new);
        while (values.size() < paths.length) {
            values.add(new Values());
        }
        parser = parserOf(input());
    }

    private JsonParser parserOf(InputStream text) throws IOException {
        recent = keepsText ? new RecentBytes(text) : null;
        return FACTORY.createParser(recent != null ? recent : text);
    }

    /** A caller that named the constructor would load this class, and Jackson's, whatever format it read. */
    static RecordReader open(ByteSource source, Fields fields, @Nullable Timing timing) throws IOException {
        return new JsonReader(source, fields, timing);
    }

    @Override
    @Nullable
    Row nextRow() throws IOException {
        while (true) {
            long line = 0;
            try {
                if (!moveToRow()) {
                    requireFields();
                    return null;
                }
                line = lineOf(parser.currentTokenLocation());
                if (fields.skipsBad() && !parser.currentToken().isStructStart()) {
                    throw new JsonParseException(parser, "not an object");
                }
                long start = recent == null ? 0 : parser.currentTokenLocation().getByteOffset();
                collect(paths, true);
                firstLine = firstLine > 0 ? firstLine : line;
                return takeRow(
                        line,
                        recent == null
                                ? Envelope.NOTHING
                                : onOneLine(recent.take(
                                        start, parser.currentLocation().getByteOffset())));
            } catch (JsonProcessingException e) {
                if (isUnfinished(e)) {
                    source.file().warn("the last row is unfinished, and is left for a later update");
                    return null;
                }
                line = line > 0 ? line : lineOf(e.getLocation() != null ? e.getLocation() : parser.currentLocation());
                restart(skipBadRow(line, problem(e)));
            } catch (OutOfMemoryError _) {
                throw source.malformed(line, "the row does not fit in memory; " + InputException.MORE_MEMORY);
            }
        }
    }

    /** Tells whether the parser failed only because a file that is still being written ends within a row. */
    private boolean isUnfinished(JsonProcessingException failure) throws IOException {
        return source.mayGrow()
                && !fields.skipsBad()
                && failure instanceof JsonParseException
                && source.peek(0) < 0
                && parser.releaseBuffered(OutputStream.nullOutputStream()) <= 0;
    }

    private long lineOf(JsonLocation location) {
        return linesAbove + Integer.toUnsignedLong(location.getLineNr());
    }

    /** Starts a new parser at a line. Within an array of rows it opens that array again, unless the input has ended. */
    private void restart(long line) throws IOException {
        values.forEach(field -> field.found.clear());
        linesAbove = line - 1;
        PushbackInputStream rest = new PushbackInputStream(input(), 2);
        int next = rest.read();
        if (next >= 0) {
            rest.unread(inArray ? new byte[] {'[', (byte) next} : new byte[] {(byte) next});
        }
        inArray = false;
        parser = parserOf(rest);
    }

    private void requireFields() throws IOException {
        for (int field = 0; firstLine > 0 && field < fields.texts().size(); field++) {
            if (!values.get(field).everSeen) {
                throw source.malformed(firstLine, noSuchField(paths[field], keys));
            }
        }
    }

    /** Drops an object's line ends and the indentation after them. No string can hold a line end as it is. */
    private static byte[] onOneLine(byte[] object) {
        byte[] line = new byte[object.length + 1];
        int length = 0;
        boolean inBreak = false;
        for (byte b : object) {
            inBreak = b == '\n' || b == '\r' || (inBreak && (b == ' ' || b == '\t'));
            line[length] = b;
            length += inBreak ? 0 : 1;
        }
        line[length++] = '\n';
        return length == line.length ? line : Arrays.copyOf(line, length);
    }

    private Row takeRow(long line, byte[] object) throws IOException {
        List<@Nullable ByteBuffer> texts = new ArrayList<>();
        byte[] time = hasTimeField
                ? Objects.requireNonNullElse(values.getLast().take(), "").getBytes(UTF_8)
                : object;
        for (Values field : values.subList(0, values.size() - (hasTimeField ? 1 : 0))) {
            String found = field.take();
            texts.add(found == null ? null : encode(found));
        }
        ByteBuffer name = fields.name() == null ? null : texts.removeLast();
        Envelope envelope = fields.whole() ? Envelope.of(Envelope.Shape.OBJECT, Envelope.NOTHING, object) : null;
        return new Row(line, texts, name == null ? null : UTF_8.decode(name).toString(), time, envelope);
    }

    /** An escape can spell half a surrogate pair, which {@code getBytes} would pass off as a question mark. */
    private ByteBuffer encode(String value) throws IOException {
        for (int i = 0; i < value.length(); i++) {
            if (Character.isSurrogate(value.charAt(i))) {
                return encoder.encode(CharBuffer.wrap(value));
            }
        }
        return ByteBuffer.wrap(value.getBytes(UTF_8));
    }

    private boolean moveToRow() throws IOException {
        JsonToken token = parser.nextToken();
        while (token == (inArray ? JsonToken.END_ARRAY : JsonToken.START_ARRAY)) {
            inArray = !inArray;
            token = parser.nextToken();
        }
        return token != null;
    }

    /** Reads the current value. Each field's path is what remains to be followed: empty within the field, null outside it. */
    private void collect(@Nullable String[] remaining, boolean top) throws IOException {
        JsonToken token = parser.currentToken();
        boolean wanted = false;
        for (int field = 0; field < remaining.length; field++) {
            wanted |= remaining[field] != null;
            if ("".equals(remaining[field])) {
                values.get(field).everSeen = true;
                if (token.isScalarValue() && token != JsonToken.VALUE_NULL) {
                    values.get(field).found.add(parser.getText());
                }
            }
        }
        if (!wanted) {
            parser.skipChildren();
        } else if (token == JsonToken.START_OBJECT) {
            @Nullable String[] inner = new String[remaining.length];
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String key = parser.currentName();
                if (top && keys.size() < REMEMBERED_KEYS) {
                    keys.add(key);
                }
                for (int field = 0; field < inner.length; field++) {
                    inner[field] = follow(remaining[field], key);
                }
                parser.nextToken();
                collect(inner, false);
            }
        } else if (token == JsonToken.START_ARRAY) {
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                collect(remaining, false);
            }
        }
    }

    private static @Nullable String follow(@Nullable String path, String key) {
        if (path == null || path.isEmpty()) {
            return path;
        }
        if (path.equals(key)) {
            return "";
        }
        return path.startsWith(key) && path.charAt(key.length()) == '.' ? path.substring(key.length() + 1) : null;
    }

    private static String problem(JsonProcessingException failure) {
        String message = String.valueOf(failure.getOriginalMessage());
        if (failure instanceof StreamConstraintsException) {
            return message.contains("nesting")
                    ? "the JSON is nested too deeply; the limit is 1,000 levels"
                    : "a JSON value or key is too long; the limits are 1 GiB and 1 MiB";
        }
        if (message.contains("UTF-8")) {
            return "the JSON is not UTF-8; give --encoding";
        }
        // The rest of such messages is about the parser's own settings.
        return "bad JSON: "
                + message.replaceFirst("(?s)( \\((start marker|for \\w+ starting|not recognized)|: enable).*", "");
    }
}
