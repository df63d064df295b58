package org.phonarbor.cli;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.phonarbor.project.settings.Keys;
import org.phonarbor.project.settings.Setting;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

/**
 * Lists all that a release promises, one line each: public types and members, commands, flags and settings. Run it at a
 * release to make that release's file in {@code src/test/resources/released}.
 */
public final class ReleasedSurface {
    private ReleasedSurface() {}

    /** Takes the file to write. */
    public static void main(String[] file) throws IOException {
        Files.write(Path.of(file[0]), list());
    }

    static SortedSet<String> list() {
        SortedSet<String> lines = new TreeSet<>();
        promisedTypes().forEach(type -> addType(type, lines));
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        addCommand(Commands.forArguments(new Terminal(nowhere, nowhere, false)).getCommandSpec(), lines);
        for (Setting<?> setting : Keys.all()) {
            lines.add("setting " + setting.key() + " default " + setting.defaultValue());
            setting.choices().forEach(choice -> lines.add("setting " + setting.key() + " takes " + choice));
        }
        return lines;
    }

    /** The types that another package can see, and that are not marked internal. */
    static List<Class<?>> promisedTypes() {
        return new ClassFileImporter()
                .importUrl(Keys.class.getProtectionDomain().getCodeSource().getLocation()).stream()
                        .filter(type -> type.getPackageName().startsWith("org.phonarbor"))
                        .<Class<?>>map(JavaClass::reflect)
                        .filter(ReleasedSurface::isPromised)
                        .toList();
    }

    static String nameOf(Class<?> type) {
        return shortened(type.getName());
    }

    private static boolean isPromised(Class<?> type) {
        return isVisible(type.getModifiers())
                && !isInternal(type)
                && (type.getEnclosingClass() == null || isPromised(type.getEnclosingClass()));
    }

    private static void addType(Class<?> type, Set<String> lines) {
        String name = nameOf(type);
        int modifiers = type.getModifiers();
        lines.add(name + " is " + (type.isInterface() ? "an interface" : "a class"));
        if (!Modifier.isFinal(modifiers) && !type.isEnum() && !type.isSealed()) {
            // One more abstract method would break every subclass that a program has.
            lines.add(name + " is extended by implementing "
                    + Arrays.stream(type.getMethods())
                            .filter(method -> Modifier.isAbstract(method.getModifiers()))
                            .map(Method::getName)
                            .sorted()
                            .toList());
        }
        Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Arrays.stream(type.getGenericInterfaces()))
                .filter(parent -> parent != Object.class && parent != Record.class)
                .forEach(parent -> lines.add(name + " extends " + shortened(parent.getTypeName())));
        Stream.of(type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
                .flatMap(Arrays::stream)
                .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic() && !isInternal(member))
                .map(member -> member instanceof Field field
                        ? field.toGenericString()
                        : ((Executable) member).toGenericString())
                .map(text -> shortened(
                        text.replace(type.getName() + ".", "").replaceAll("public |synchronized |final ", "")))
                .filter(text -> !text.matches(".* (toString|hashCode|equals)\\(.*"))
                .forEach(text -> lines.add(name + " has " + text));
    }

    private static void addCommand(CommandSpec command, Set<String> lines) {
        String name = "command " + command.name();
        command.names().forEach(alias -> lines.add(name + " is called " + alias));
        command.positionalParameters()
                .forEach(parameter -> addArgument(name + " parameter " + parameter.index(), parameter, lines));
        command.options()
                .forEach(option -> Arrays.stream(option.names())
                        .forEach(flag -> addArgument(name + " flag " + flag, option, lines)));
        command.subcommands().values().forEach(child -> addCommand(child.getCommandSpec(), lines));
    }

    private static void addArgument(String name, ArgSpec argument, Set<String> lines) {
        lines.add(name + " takes " + argument.arity() + (argument.required() ? ", required" : ""));
        if (argument.completionCandidates() != null) {
            argument.completionCandidates()
                    .forEach(value -> lines.add(name + " allows " + value.toLowerCase(Locale.ROOT)));
        }
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static boolean isInternal(AnnotatedElement element) {
        API mark = element.getAnnotation(API.class);
        return mark != null && mark.status() == API.Status.INTERNAL;
    }

    private static String shortened(String text) {
        return text.replaceAll("org\\.phonarbor\\.|java\\.(lang|util)\\.", "");
    }
}
