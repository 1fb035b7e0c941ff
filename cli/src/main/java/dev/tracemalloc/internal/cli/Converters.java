package dev.tracemalloc.internal.cli;

import dev.tracemalloc.GroupBy;
import dev.tracemalloc.internal.report.Format;
import dev.tracemalloc.internal.text.Home;
import dev.tracemalloc.internal.text.Quantities;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of options, and says what is valid when one is not. */
final class Converters {
  private Converters() {}

  /** Keeps the meaning of a final slash, which a Path drops: no file must get the folder's name. */
  static Path path(String text) {
    Path path = Path.of(Home.expand(text));
    return text.endsWith("/") && !Files.isDirectory(path) ? path.resolve(".") : path;
  }

  static final class Size implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      return parse(Quantities::parseSize, text);
    }
  }

  static final class Time implements ITypeConverter<Duration> {
    @Override
    public Duration convert(String text) {
      return parse(Quantities::parseDuration, text);
    }
  }

  static final class Encoding implements ITypeConverter<Charset> {
    @Override
    public Charset convert(String text) {
      try {
        return Charset.forName(text);
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(
            "'" + text + "' is not an encoding, as GBK and ISO-8859-2 are");
      }
    }
  }

  static final class Count implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      return upTo(Integer.MAX_VALUE, text);
    }
  }

  /** CPython's domains are unsigned, so the upper half wraps around. */
  static final class Domain implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      return upTo(0xFFFFFFFFL, text);
    }
  }

  /** An enum's constants in lower case, as an option's converter and its completion candidates. */
  abstract static class Choice<E extends Enum<E>> implements ITypeConverter<E>, Iterable<String> {
    private final List<E> constants;
    private final List<String> names;

    Choice(E[] constants) {
      this.constants = List.of(constants);
      names = Arrays.stream(constants).map(c -> c.name().toLowerCase(Locale.ROOT)).toList();
    }

    @Override
    public E convert(String text) {
      int index = names.indexOf(text.toLowerCase(Locale.ROOT));
      if (index < 0) {
        throw new TypeConversionException(
            "'" + text + "' is not one of " + String.join(", ", names));
      }
      return constants.get(index);
    }

    @Override
    public Iterator<String> iterator() {
      return names.iterator();
    }
  }

  static final class Groupings extends Choice<GroupBy> {
    Groupings() {
      super(GroupBy.values());
    }

    /** Also takes the headings of the tables, and plurals. */
    @Override
    public GroupBy convert(String text) {
      return switch (text.toLowerCase(Locale.ROOT)) {
        case "line", "lines" -> GroupBy.LINENO;
        case "file", "files" -> GroupBy.FILENAME;
        case "stack", "stacktrace", "tracebacks" -> GroupBy.TRACEBACK;
        case "methods", "packages", "types", "labels", "holders", "ages" ->
            super.convert(text.substring(0, text.length() - 1));
        default -> super.convert(text);
      };
    }
  }

  static final class Formats extends Choice<Format> {
    Formats() {
      super(Format.values());
    }
  }

  private static int upTo(long max, String text) {
    if (!text.matches("[0-9]{1,18}") || Long.parseLong(text) > max) {
      throw new TypeConversionException("'" + text + "' is not a number from 0 to " + max);
    }
    return (int) Long.parseLong(text);
  }

  private static <T> T parse(Function<String, T> parser, String text) {
    try {
      return parser.apply(text);
    } catch (IllegalArgumentException e) {
      throw new TypeConversionException(e.getMessage());
    }
  }
}
