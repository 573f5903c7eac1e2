package dev.algsig.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.lang.module.ModuleDescriptor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Rules that let a module's exported API be kept for ever. The module is the one whose tests are running. */
public abstract class ApiContract {
    private static final Path CLASSES = Path.of("target/classes");
    private static final Pattern QUALIFIED_NAME = Pattern.compile("(?<![\\w.$])([a-z]\\w*\\.)+[A-Z][\\w$]*");

    private final Set<String> usable = new TreeSet<>();
    private final List<Class<?>> types = new ArrayList<>();

    /** Returns the exported packages of other modules that this one's API may name. */
    protected Set<String> borrowedPackages() {
        return Set.of();
    }

    /** Returns the records whose components are complete for good. */
    protected Set<Class<?>> completeRecords() {
        return Set.of();
    }

    @BeforeEach
    void findExportedTypes() throws Exception {
        usable.addAll(borrowedPackages());
        ByteBuffer descriptor = ByteBuffer.wrap(Files.readAllBytes(CLASSES.resolve("module-info.class")));
        for (ModuleDescriptor.Exports exports :
                ModuleDescriptor.read(descriptor).exports()) {
            if (!exports.isQualified()) {
                usable.add(exports.source());
                addVisibleTypes(exports.source());
            }
        }
        assertFalse(types.isEmpty());
    }

    private void addVisibleTypes(String packageName) throws Exception {
        try (Stream<Path> files = Files.list(CLASSES.resolve(packageName.replace('.', '/')))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Class<?> type =
                        load(packageName + "." + file.getFileName().toString().replace(".class", ""));
                if (isVisible(type.getModifiers())) {
                    types.add(type);
                }
            }
        }
    }

    private static Class<?> load(String name) {
        try {
            return Class.forName(name, false, ApiContract.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new AssertionError(e);
        }
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static boolean isVisible(Class<?> type) {
        return type == null || (isVisible(type.getModifiers()) && isVisible(type.getEnclosingClass()));
    }

    private static Stream<String> signatures(Class<?> type) {
        Stream<String> supertypes = Stream.concat(
                        Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .map(parent -> type.toGenericString() + " extends " + parent.getTypeName());
        Stream<String> methods = Stream.<Executable[]>of(type.getDeclaredConstructors(), type.getDeclaredMethods())
                .flatMap(Stream::of)
                .filter(method -> isVisible(method.getModifiers()))
                .map(Executable::toGenericString);
        return Stream.of(supertypes, methods, fields(type).map(Field::toGenericString))
                .flatMap(names -> names);
    }

    private static Stream<Field> fields(Class<?> type) {
        return Stream.of(type.getDeclaredFields()).filter(field -> isVisible(field.getModifiers()));
    }

    private boolean namesHiddenType(String signature) {
        return QUALIFIED_NAME
                .matcher(signature)
                .results()
                .map(MatchResult::group)
                .anyMatch(name -> {
                    Class<?> type = load(name);
                    return !isVisible(type) || !(name.startsWith("java.") || usable.contains(type.getPackageName()));
                });
    }

    @Test
    void noSignatureNamesAnUnexportedType() {
        assertEquals(
                List.of(),
                types.stream()
                        .flatMap(ApiContract::signatures)
                        .filter(this::namesHiddenType)
                        .toList());
    }

    /** A member of an interface is public even if the interface is not, and tools then take it for API. */
    @Test
    void noPublicTypeLiesInAHiddenOne() {
        assertEquals(List.of(), types.stream().filter(type -> !isVisible(type)).toList());
    }

    /** Adding a method would break a user's subtype, and adding a component would break a record's users. */
    @Test
    void everyTypeCanGrow() {
        assertEquals(List.of(), types.stream().filter(type -> !canGrow(type)).toList());
    }

    private boolean canGrow(Class<?> type) {
        if (type.isRecord()) {
            return completeRecords().contains(type);
        }
        return Modifier.isFinal(type.getModifiers())
                || type.isSealed()
                || type.isAnnotationPresent(FunctionalInterface.class);
    }

    @Test
    void everyFieldIsAConstant() {
        assertEquals(
                List.of(),
                types.stream()
                        .flatMap(ApiContract::fields)
                        .filter(field -> !Modifier.isStatic(field.getModifiers())
                                || !Modifier.isFinal(field.getModifiers())
                                || field.getType().isArray())
                        .toList());
    }
}
