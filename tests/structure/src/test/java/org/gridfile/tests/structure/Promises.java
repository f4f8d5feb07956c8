// SPDX-License-Identifier: Apache-2.0
package org.gridfile.tests.structure;

import static java.util.stream.Collectors.joining;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Locale;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.gridfile.cli.Main;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Lists what a program may rely on, one fact a line. The facts are worded so that an addition only
 * adds lines, and a break takes one away.
 */
final class Promises {
  private Promises() {}

  /** Returns the promises of this build. */
  static SortedSet<String> ofProduct() {
    SortedSet<String> facts = new TreeSet<>();
    for (JavaClass type : Product.CLASSES) {
      String name = type.getName();
      if (name.contains(".internal.") || !type.getModifiers().contains(JavaModifier.PUBLIC)) {
        continue;
      }
      if (name.matches("org\\.gridfile\\.(core|codec|query)\\..*")) {
        facts.addAll(of(type.reflect()));
      } else if (name.matches("org\\.gridfile\\.(solr|elasticsearch|opensearch)\\..*")) {
        type.tryGetConstructor()
            .filter(constructor -> constructor.getModifiers().contains(JavaModifier.PUBLIC))
            .ifPresent(constructor -> facts.add(name + ": a host can load it"));
      }
    }
    facts.addAll(of(new CommandLine(main()).getCommandSpec()));
    return facts;
  }

  /** Returns the promises of a class of the library. */
  static SortedSet<String> of(Class<?> type) {
    SortedSet<String> facts = new TreeSet<>();
    facts.add(type.isInterface() ? "interface" : "class");
    supertypes(type)
        .filter(parent -> parent != Object.class && Modifier.isPublic(parent.getModifiers()))
        .filter(parent -> !parent.getName().contains(".internal."))
        .forEach(parent -> facts.add("is a " + parent.getName()));
    boolean open = isOpen(type);
    if (open) {
      facts.add("may be extended by implementing " + abstractMethods(type));
    }
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      if (isVisible(constructor)) {
        facts.add(modifiers(constructor) + " new" + parameters(constructor));
      }
    }
    Stream.concat(Stream.of(type), supertypes(type))
        .filter(owner -> owner.getName().startsWith("org.gridfile."))
        .forEach(owner -> addMembers(owner, open, facts));
    return new TreeSet<>(facts.stream().map(fact -> type.getName() + ": " + fact).toList());
  }

  /** Returns the promises of a command and its subcommands. */
  static SortedSet<String> of(CommandSpec command) {
    SortedSet<String> facts = new TreeSet<>();
    String name = command.qualifiedName();
    facts.add(name);
    for (OptionSpec option : command.options()) {
      for (String flag : option.names()) {
        addArgument(name + " " + flag, option, facts);
      }
    }
    command.positionalParameters().forEach(p -> addArgument(name + " #" + p.index(), p, facts));
    command.subcommands().values().forEach(sub -> facts.addAll(of(sub.getCommandSpec())));
    return facts;
  }

  /** The command is described and never run, so it needs no console. */
  private static Object main() {
    Constructor<?> constructor = Main.class.getDeclaredConstructors()[0];
    constructor.setAccessible(true);
    try {
      return constructor.newInstance(new Object[constructor.getParameterCount()]);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot make the command", e);
    }
  }

  private static void addArgument(String name, ArgSpec argument, SortedSet<String> facts) {
    facts.add(name + (argument.arity().max() == 0 ? "" : " VALUE"));
    Iterable<String> values = argument.completionCandidates();
    if (values != null) {
      values.forEach(value -> facts.add(name + " " + value.toLowerCase(Locale.ROOT)));
    }
  }

  private static void addMembers(Class<?> owner, boolean open, SortedSet<String> facts) {
    for (Field field : owner.getDeclaredFields()) {
      if (isVisible(field)) {
        String type = field.getGenericType().getTypeName();
        facts.add(modifiers(field) + " " + type + " " + field.getName());
      }
    }
    for (Method method : owner.getDeclaredMethods()) {
      if (isVisible(method)) {
        String result = method.getGenericReturnType().getTypeName();
        String signature = method.getName() + parameters(method);
        facts.add(modifiers(method) + " " + result + " " + signature);
        if (open && (method.getModifiers() & (Modifier.FINAL | Modifier.STATIC)) == 0) {
          facts.add("may override " + signature);
        }
      }
    }
  }

  private static Stream<Class<?>> supertypes(Class<?> type) {
    return Stream.<Class<?>>concat(
            Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
        .flatMap(parent -> Stream.concat(Stream.of(parent), supertypes(parent)));
  }

  private static boolean isOpen(Class<?> type) {
    return !Modifier.isFinal(type.getModifiers())
        && !type.isSealed()
        && (type.isInterface()
            || Arrays.stream(type.getDeclaredConstructors()).anyMatch(Promises::isVisible));
  }

  private static String abstractMethods(Class<?> type) {
    return Arrays.stream(type.getMethods())
        .filter(method -> Modifier.isAbstract(method.getModifiers()))
        .map(method -> method.getName() + parameters(method))
        .sorted()
        .collect(joining(", ", "[", "]"));
  }

  private static boolean isVisible(Member member) {
    return !member.isSynthetic()
        && (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0;
  }

  private static String modifiers(Member member) {
    return Modifier.toString(
        member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC));
  }

  private static String parameters(Executable method) {
    String list = names(method.getGenericParameterTypes());
    String thrown = names(method.getGenericExceptionTypes());
    return "("
        + (method.isVarArgs() ? list.replaceFirst("\\[]$", "...") : list)
        + (thrown.isEmpty() ? ")" : ") throws " + thrown);
  }

  private static String names(Type[] types) {
    return Arrays.stream(types).map(Type::getTypeName).collect(joining(", "));
  }
}
