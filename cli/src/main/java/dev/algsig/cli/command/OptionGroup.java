package dev.algsig.cli.command;

import java.util.List;

/** A subcommand or a mixin whose options are {@link Declaration}s, because {@code search} takes them. */
public interface OptionGroup {
    /** Adds the options, which write to this object. */
    void declare(List<Declaration<?>> options);
}
