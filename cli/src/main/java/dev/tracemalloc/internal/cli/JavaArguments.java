package dev.tracemalloc.internal.cli;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Tells the arguments of {@code run} from those that are meant for {@code java}. */
final class JavaArguments implements IParameterPreprocessor {
  private static final List<String> CLASS_PATH = List.of("-cp", "-classpath", "--class-path");

  /** Puts {@code --} before the first argument that is not an option of the command. */
  @Override
  @SuppressWarnings("JdkObsolete") // picocli's signature.
  public boolean preprocess(
      Stack<String> args, CommandSpec command, ArgSpec unused, Map<String, Object> info) {
    int next = args.size() - 1;
    while (next >= 0 && !args.get(next).equals("--")) {
      String[] parts = args.get(next).split("=", 2);
      OptionSpec option =
          command.optionsMap().getOrDefault(parts[0], command.negatedOptionsMap().get(parts[0]));
      if (option == null) {
        args.add(next + 1, "--");
        break;
      }
      next -= parts.length == 1 ? 1 + option.arity().min() : 1;
    }
    return false;
  }

  /** Returns where the program's sources may be: its source file, and its class path's folders. */
  static List<String> sourceRoots(List<String> arguments) {
    List<File> roots = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      File file = new File(arguments.get(i)).getAbsoluteFile();
      if (file.getName().endsWith(".java") && file.isFile()) {
        roots.addAll(List.of(file, new File(file.getParent())));
      } else if (i > 0 && CLASS_PATH.contains(arguments.get(i - 1))) {
        for (String entry : arguments.get(i).split(File.pathSeparator, -1)) {
          roots.addAll(new File(entry).isDirectory() ? List.of(new File(entry)) : List.of());
        }
      }
    }
    return roots.stream().map(File::getPath).filter(p -> !p.contains(File.pathSeparator)).toList();
  }
}
