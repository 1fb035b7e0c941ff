package dev.tracemalloc.internal.file;

import dev.tracemalloc.Frame;
import dev.tracemalloc.Traceback;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The strings, functions and locations that a profile's samples refer to by number. */
final class PprofTables {
  private final ReadBudget budget;
  private final Names names;
  private final List<String> strings = new ArrayList<>();
  private final Map<Long, Frame> functions = new HashMap<>();
  private final Map<Long, List<Frame>> locations = new HashMap<>();
  private Frame[] simple = new Frame[1024];

  PprofTables(ReadBudget budget) {
    this.budget = budget;
    names = new Names(budget);
  }

  void addString(byte[] utf8) throws FormatException {
    budget.spend(16);
    strings.add(names.decode(utf8));
  }

  int stringCount() {
    return strings.size();
  }

  String string(long index) throws FormatException {
    if (index < 0 || index >= strings.size()) {
      throw FormatException.corrupt("it refers to a string that it does not hold");
    }
    return strings.get((int) index);
  }

  void addFunction(byte[] record, boolean ours) throws FormatException {
    long[] fields = new MessageReader(record).numbers(Pprof.FUNCTION_FILENAME);
    String name = string(fields[Pprof.FUNCTION_NAME]);
    String systemName = string(fields[Pprof.FUNCTION_SYSTEM_NAME]);
    String filename = string(fields[Pprof.FUNCTION_FILENAME]);
    budget.spend(192 + 4L * (name.length() + systemName.length()));
    Frame function =
        ours
            ? FunctionNames.read(name, systemName, filename)
            : foreignFunction(name.isEmpty() ? systemName : name, filename);
    if (functions.put(fields[Pprof.ID], function) != null) {
      throw FormatException.corrupt("two functions have the same id");
    }
  }

  private static Frame foreignFunction(String name, String filename) {
    int dot = name.lastIndexOf('.');
    String owner = name.substring(0, Math.max(0, dot));
    // With no file, the name is all that keeps functions apart in a report by line.
    String file = !filename.isEmpty() ? filename : !name.isEmpty() ? name : "<unknown>";
    return new Frame(file, 0, owner, name.substring(dot + 1));
  }

  void addLocation(byte[] record) throws FormatException {
    long id = 0;
    List<Frame> frames = new ArrayList<>(1);
    MessageReader location = new MessageReader(record);
    budget.spend(128);
    while (location.next()) {
      if (location.field() == Pprof.ID) {
        id = location.number();
      } else if (location.field() == Pprof.LOCATION_LINE) {
        budget.spend(40);
        frames.add(frame(location.message().numbers(Pprof.LINE_NUMBER)));
      }
    }
    if (locations.put(id, frames.isEmpty() ? Traceback.UNKNOWN : frames) != null) {
      throw FormatException.corrupt("two locations have the same id");
    }
    if (id >= 0 && id <= locations.size() && frames.size() == 1) {
      simple = id < simple.length ? simple : Arrays.copyOf(simple, 2 * (int) id);
      simple[(int) id] = frames.get(0);
    }
  }

  private Frame frame(long[] line) throws FormatException {
    Frame function = functions.get(line[Pprof.LINE_FUNCTION]);
    long lineno = line[Pprof.LINE_NUMBER];
    if (function == null) {
      throw FormatException.corrupt("it refers to a function that it does not hold");
    } else if (lineno != (int) lineno) {
      throw FormatException.corrupt("a line number is out of range");
    }
    return new Frame(
        function.filename(), (int) lineno, function.className(), function.methodName());
  }

  /** Returns a location's frames, the most recent first. Inlining makes more than one. */
  List<Frame> location(long id) throws FormatException {
    List<Frame> frames = locations.get(id);
    if (frames == null) {
      throw FormatException.corrupt("it refers to a location that it does not hold");
    }
    return frames;
  }

  /** A quick {@link #location} for the usual one: numbered in order, with one frame. Else null. */
  @Nullable Frame simpleLocation(long id) {
    return id >= 0 && id < simple.length ? simple[(int) id] : null;
  }
}
