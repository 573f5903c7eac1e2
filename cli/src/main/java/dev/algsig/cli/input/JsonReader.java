package dev.algsig.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.algsig.cli.output.Failures;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CodingErrorAction;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A record for each JSON object, be they one a line, spread over lines, or in one array. A field is a key, or a path of
 * keys joined by dots. Where it leads to several values, the text is all of them, one a line.
 */
final class JsonReader extends FieldReader {
    private static final int DEEPEST = 1000;
    private static final int REMEMBERED_KEYS = 100;
    private static final JsonFactory FACTORY = JsonFactory.builder()
            // Python writes NaN and Infinity.
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .disable(JsonFactory.Feature.CHARSET_DETECTION)
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .disable(JsonFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(DEEPEST)
                    .maxStringLength(LONGEST_FIELD)
                    .maxNumberLength(LONGEST_FIELD)
                    .maxNameLength(LONGEST_NAME)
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

    private final JsonParser parser;
    private final AccentWatch accents;
    private final Values text = new Values();
    private final Values name = new Values();
    private final Set<String> keys = new LinkedHashSet<>();
    private final CharsetEncoder encoder =
            UTF_8.newEncoder().onMalformedInput(CodingErrorAction.REPLACE).replaceWith("\uFFFD".getBytes(UTF_8));
    private boolean inArray;
    private long firstLine;

    private JsonReader(ByteSource source, InputFile file, Fields fields, AccentWatch accents) throws IOException {
        super(source, file, fields);
        this.accents = accents;
        parser = FACTORY.createParser(source);
    }

    /** A caller that named the constructor would load this class, and Jackson's, whatever format it read. */
    static RecordReader open(ByteSource source, InputFile file, Fields fields, AccentWatch accents) throws IOException {
        return new JsonReader(source, file, fields, accents);
    }

    @Override
    @Nullable
    Row nextRow() throws IOException {
        long line = 0;
        try {
            if (!moveToRow()) {
                if (firstLine > 0 && !text.everSeen) {
                    throw source.malformed(firstLine, noSuchField(fields.text(), keys));
                }
                return null;
            }
            line = Integer.toUnsignedLong(parser.currentTokenLocation().getLineNr());
            firstLine = firstLine > 0 ? firstLine : line;
            collect(fields.text(), fields.name(), true);
            String found = text.take();
            String given = name.take();
            if (found != null) {
                accents.see(found);
            }
            return new Row(
                    line,
                    found == null ? null : encode(found),
                    given == null ? null : UTF_8.decode(encode(given)).toString());
        } catch (JsonProcessingException e) {
            throw source.malformed(line > 0 ? line : parser.currentLocation().getLineNr(), problem(e));
        } catch (OutOfMemoryError _) {
            throw source.malformed(line, "the row does not fit in memory; " + Failures.MORE_MEMORY);
        }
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

    /** Reads the current value. A path is what remains to be followed: empty within the field, null outside it. */
    private void collect(@Nullable String textPath, @Nullable String namePath, boolean top) throws IOException {
        text.everSeen |= "".equals(textPath);
        JsonToken token = parser.currentToken();
        if (textPath == null && namePath == null) {
            parser.skipChildren();
        } else if (token == JsonToken.START_OBJECT) {
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String key = parser.currentName();
                if (top && !text.everSeen && keys.size() < REMEMBERED_KEYS) {
                    keys.add(key);
                }
                parser.nextToken();
                collect(follow(textPath, key), follow(namePath, key), false);
            }
        } else if (token == JsonToken.START_ARRAY) {
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                collect(textPath, namePath, false);
            }
        } else if (token != JsonToken.VALUE_NULL) {
            if ("".equals(textPath)) {
                text.found.add(parser.getText());
            }
            if ("".equals(namePath)) {
                name.found.add(parser.getText());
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
