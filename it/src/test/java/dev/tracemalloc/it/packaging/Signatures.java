package dev.tracemalloc.it.packaging;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;

/** Describes a class in lines, each of which is something that a user's code can depend on. */
final class Signatures {
  private Signatures() {}

  /** Gives nothing for a class that users cannot name. */
  static List<String> of(Class<?> type) {
    List<String> lines = new ArrayList<>();
    for (Class<?> outer = type; outer != null; outer = outer.getEnclosingClass()) {
      if (!isVisible(outer.getModifiers())) {
        return lines;
      }
    }
    lines.add(type.toGenericString().replace(type.getName(), type.getSimpleName()));
    if (type.getGenericSuperclass() != null && type.getSuperclass() != Object.class) {
      lines.add("extends " + type.getGenericSuperclass().getTypeName());
    }
    for (Type face : type.getGenericInterfaces()) {
      lines.add("implements " + face.getTypeName());
    }
    List<Member> members = new ArrayList<>(List.of(type.getDeclaredFields()));
    members.addAll(List.of(type.getDeclaredConstructors()));
    members.addAll(List.of(type.getDeclaredMethods()));
    for (Member member : members) {
      if (isVisible(member.getModifiers()) && !member.isSynthetic()) {
        lines.add(describe(member).replace(type.getName() + ".", ""));
      }
    }
    return lines.stream().map(line -> type.getName() + ": " + shorten(line)).toList();
  }

  private static String describe(Member member) {
    if (member instanceof Field field) {
      return field.toGenericString();
    }
    String line = ((Executable) member).toGenericString();
    return member instanceof Method method && method.getDefaultValue() != null
        ? line + " default"
        : line;
  }

  /** Leaves out what a caller cannot see, and the packages that need no import. */
  private static String shorten(String line) {
    return line.replaceAll(
        "\\b(synchronized|native) |(java\\.lang|dev\\.tracemalloc)\\.(?=[A-Z])", "");
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
