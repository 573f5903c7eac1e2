package dev.algsig.cli;

import dev.algsig.cli.command.Declaration;
import dev.algsig.cli.command.OptionGroup;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.ISetter;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/**
 * Teaches picocli an option that is a {@link Declaration} and not an annotation. Because this class implements picocli's interfaces,
 * the AOT cache leaves it out. If it were cached, verifying it would open picocli's jar on every run.
 */
final class OptionBinding implements ISetter, IParameterConsumer, IParameterPreprocessor {
    private final Declaration<?> option;

    private OptionBinding(Declaration<?> option) {
        this.option = option;
    }

    /** Adds the options of a command and of its mixins. */
    static void addTo(CommandSpec command) {
        List<Declaration<?>> declared = new ArrayList<>();
        collect(command, declared);
        declared.forEach(option -> command.addOption(new OptionBinding(option).spec()));
    }

    private static void collect(CommandSpec spec, List<Declaration<?>> declared) {
        if (spec.userObject() instanceof OptionGroup group) {
            group.declare(declared);
        }
        spec.mixins().values().forEach(mixin -> collect(mixin, declared));
    }

    private OptionSpec spec() {
        OptionSpec.Builder spec = OptionSpec.builder(option.names().toArray(String[]::new))
                .type(option.type())
                .description(option.description())
                .hasInitialValue(false)
                .setter(this);
        if (!option.isFlag()) {
            spec.paramLabel(option.label());
        }
        if (option.verbatim()) {
            spec.parameterConsumer(this);
        }
        if (option.implied() != null) {
            spec.preprocessor(this);
        }
        return spec.build();
    }

    @Override
    public <T> @Nullable T set(@Nullable T value) {
        if (value != null) {
            option.set(value);
        }
        return null;
    }

    /** Supplies the implied value, unless one is attached or comes next. */
    @Override
    public boolean preprocess(Stack<String> arguments, CommandSpec command, ArgSpec spec, Map<String, Object> info) {
        if (" ".equals(info.get("separator")) && (arguments.isEmpty() || option.constant(arguments.peek()) == null)) {
            arguments.push(String.valueOf(option.implied()));
        }
        return false;
    }

    @Override
    public void consumeParameters(Stack<String> arguments, ArgSpec spec, CommandSpec command) {
        if (arguments.isEmpty()) {
            throw new ParameterException(
                    command.commandLine(), option.names().getFirst() + " needs a " + option.label());
        }
        option.set(arguments.pop());
    }
}
