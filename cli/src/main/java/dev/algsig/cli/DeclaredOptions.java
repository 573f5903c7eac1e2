package dev.algsig.cli;

import dev.algsig.cli.command.Declaration;
import dev.algsig.cli.command.OptionGroup;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.ISetter;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/** Teaches picocli the options that are {@link Declaration}s and not annotations. */
final class DeclaredOptions {
    private DeclaredOptions() {}

    /** Adds the options of a command and of its mixins. */
    static void addTo(CommandSpec command) {
        List<Declaration<?>> declared = new ArrayList<>();
        collect(command, declared);
        declared.forEach(option -> command.addOption(specOf(option)));
    }

    private static void collect(CommandSpec spec, List<Declaration<?>> declared) {
        if (spec.userObject() instanceof OptionGroup group) {
            group.declare(declared);
        }
        spec.mixins().values().forEach(mixin -> collect(mixin, declared));
    }

    private static OptionSpec specOf(Declaration<?> option) {
        OptionSpec.Builder spec = OptionSpec.builder(option.names().toArray(String[]::new))
                .type(option.type())
                .description(option.description())
                .hasInitialValue(false)
                .setter(new ISetter() {
                    @Override
                    public <T> @Nullable T set(@Nullable T value) {
                        if (value != null) {
                            option.set(value);
                        }
                        return null;
                    }
                });
        if (!option.isFlag()) {
            spec.paramLabel(option.label());
        }
        if (option.verbatim()) {
            spec.parameterConsumer((arguments, _, command) -> {
                if (arguments.isEmpty()) {
                    throw new ParameterException(
                            command.commandLine(), option.names().getFirst() + " needs a " + option.label());
                }
                option.set(arguments.pop());
            });
        }
        return spec.build();
    }
}
