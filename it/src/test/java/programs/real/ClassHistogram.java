package programs.real;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.management.JMException;
import javax.management.ObjectName;
import org.objectweb.asm.Type;

/** The JVM's own count of live objects, as {@code jcmd GC.class_histogram} prints it. */
public final class ClassHistogram {
  private ClassHistogram() {}

  public record Row(long count, long bytes) {}

  public static void write(Path file) throws IOException, JMException {
    Object text =
        ManagementFactory.getPlatformMBeanServer()
            .invoke(
                new ObjectName("com.sun.management:type=DiagnosticCommand"),
                "gcClassHistogram",
                new Object[] {new String[0]},
                new String[] {String[].class.getName()});
    Files.writeString(file, (String) text);
  }

  /** The rows by type, named as {@link Class#getTypeName} does. */
  public static Map<String, Row> read(Path file) throws IOException {
    Map<String, Row> rows = new HashMap<>();
    Matcher line =
        Pattern.compile("(?m)^ *\\d+: +(\\d+) +(\\d+) +(\\S+)").matcher(Files.readString(file));
    while (line.find()) {
      String name = line.group(3);
      rows.merge(
          name.startsWith("[") ? Type.getType(name).getClassName() : name,
          new Row(Long.parseLong(line.group(1)), Long.parseLong(line.group(2))),
          (a, b) -> new Row(a.count + b.count, a.bytes + b.bytes));
    }
    return rows;
  }
}
