package dev.algsig.cli.command;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One option, declared without picocli, which takes longer to start than a lookup does in all. The full parser and the shortcut for
 * everyday searches are both built from these.
 *
 * @param label what help calls the value, or empty for a flag
 * @param type that of the value; {@link Boolean} for a flag
 * @param verbatim whether the next argument is the value even if it looks like an option
 * @param implied the value of an option that is given without one, or null if it needs one
 * @param action  takes the value, each time that the option is given
 */
public record Declaration<T>(
        List<String> names,
        String label,
        Class<T> type,
        boolean verbatim,
        String description,
        @Nullable T implied,
        Consumer<T> action) {
    /** Declares an option that takes no value. {@code names} has a space between them. */
    public static Declaration<Boolean> flag(String names, String description, Consumer<Boolean> action) {
        return value(names, "", Boolean.class, description, action);
    }

    public static <T> Declaration<T> value(
            String names, String label, Class<T> type, String description, Consumer<T> action) {
        return new Declaration<>(List.of(names.split(" ")), label, type, false, description, null, action);
    }

    public static Declaration<String> verbatim(
            String names, String label, String description, Consumer<String> action) {
        return new Declaration<>(List.of(names.split(" ")), label, String.class, true, description, null, action);
    }

    /** Returns this option of an enum's type with its value made optional. The next argument is its value only if it names a constant. */
    public Declaration<T> orElse(T value) {
        return new Declaration<>(names, label, type, verbatim, description, value, action);
    }

    /** Returns the constant of the option's enum that a word names in any case, or null. */
    public @Nullable T constant(String word) {
        for (T constant : requireNonNull(type.getEnumConstants())) {
            if (constant.toString().equalsIgnoreCase(word)) {
                return constant;
            }
        }
        return null;
    }

    public boolean isFlag() {
        return type == Boolean.class;
    }

    /** Takes a value of the declared type. */
    public void set(Object value) {
        action.accept(type.cast(value));
    }
}
