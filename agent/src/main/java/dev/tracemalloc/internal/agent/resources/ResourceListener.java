package dev.tracemalloc.internal.agent.resources;

import dev.tracemalloc.Traceback;
import dev.tracemalloc.internal.agent.jvm.JdkFields;
import dev.tracemalloc.internal.agent.record.ResourceHooks;
import dev.tracemalloc.internal.agent.record.ThreadState;
import dev.tracemalloc.internal.agent.record.Threads;
import dev.tracemalloc.internal.agent.resources.Resource.Opening;
import dev.tracemalloc.internal.agent.stacks.CallStack;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.jar.JarFile;
import jdk.internal.misc.InnocuousThread;
import org.jspecify.annotations.Nullable;

/** Turns the hooks' events into open and closed resources. The stack tells whose a resource is. */
final class ResourceListener implements ResourceHooks.Listener {
  private static final List<Kind> KINDS = List.of(Kind.values());

  /** Frames of the JDK that only pass on the application's call. */
  private static final List<String> RELAYS =
      List.of(
          "java.lang.reflect.",
          "jdk.internal.reflect.",
          "java.lang.invoke.",
          "java.lang.Class",
          "java.lang.ThreadLocal",
          "java.util.function.",
          "java.util.stream.",
          "java.util.Optional",
          "java.util.Objects");

  private final OpenResources open;
  private final Wrappings wrappings;
  private final Unclosed unclosed;
  private final ResourceTypes types;
  private final ResourceTransformer transformer;
  private final CallStack tracebacks;
  private final Predicate<Traceback> filter;

  ResourceListener(
      Unclosed unclosed,
      ResourceTypes types,
      ResourceTransformer transformer,
      CallStack tracebacks,
      Predicate<Traceback> filter) {
    this.unclosed = unclosed;
    this.types = types;
    this.transformer = transformer;
    this.tracebacks = tracebacks;
    this.filter = filter;
    open = unclosed.open;
    wrappings = new Wrappings(open);
  }

  /** Loads, on a muted thread, what the hooks would otherwise load under the program's locks. */
  void rehearse() {
    Sample sample = new Sample();
    List<StackTraceElement> stack = CallStack.read();
    Opening opening =
        new Opening(
            "", detailOf(sample, Kind.FILE_INPUT), tracebacks.tracebackOf(stack), "", false);
    Resource resource = open.add(sample, opening);
    wrappings.opened(resource, stack);
    wrappings.adopt(resource, sample, stack);
    var unused = types.isNamed(Sample.class) || filter.test(opening.traceback());
    // Reflection loads the types of a class's fields, and a class loader may open a jar.
    var unusedOffset = JdkFields.offsetOf(JarFile.class, "name", String.class);
    closing(sample);
    open.close(resource);
  }

  @Override
  public void on(Object subject, Object receiver, int event) {
    ThreadState thread = Threads.current();
    if (thread.isMuted() && event != HookPoint.CLOSING) {
      return;
    }
    thread.mute();
    try {
      switch (event) {
        case HookPoint.CLOSING -> closing(subject);
        case ResourceHooks.LENT -> lent(subject);
        case HookPoint.CONSTRUCTED -> constructed(subject);
        case HookPoint.CONNECTED -> connected(subject, receiver);
        case HookPoint.CLEANER_FAILED -> unclosed.cleanerFailed((Throwable) subject);
        default -> opened(subject, KINDS.get(event));
      }
    } catch (RuntimeException | LinkageError | VirtualMachineError e) {
      // The program's own call goes on.
      unclosed.missed = e.getClass();
    } finally {
      thread.unmute();
    }
  }

  private void closing(Object subject) {
    Resource resource = open.find(subject);
    if (resource != null && isLastResort(subject)) {
      resource.enqueue();
    } else if (resource != null) {
      open.close(resource);
    }
  }

  /** Whether the object was dropped, and its own finalizer or a safety net of the JDK closes it. */
  private static boolean isLastResort(Object subject) {
    Thread thread = Thread.currentThread();
    if (thread instanceof InnocuousThread || thread.getName().endsWith("inalizer")) {
      for (StackTraceElement frame : CallStack.read()) {
        String owner = frame.getClassName();
        String method = frame.getMethodName();
        if (method.equals("finalize")
            ? CallStack.isJdk(frame) || isInHierarchy(owner, subject)
            : method.startsWith("lambda$") && owner.contains("Executors$AutoShutdown")) {
          return true;
        }
      }
    }
    return false;
  }

  private void opened(Object subject, Kind kind) {
    Class<?> actual = subject.getClass();
    if ((kind == Kind.SOCKET && actual != Socket.class && actual != ServerSocket.class)
        || open.find(subject) != null) {
      return;
    }
    List<StackTraceElement> stack = CallStack.read();
    int caller = firstOfApplication(stack, 0);
    if (caller <= 0) {
      return;
    }
    int entry = caller - 1;
    while (entry > 0 && isRelay(stack.get(entry))) {
      entry--;
    }
    String type = kind.typeFrom(stack.get(entry));
    if (type != null) {
      String detail = detailOf(subject, kind) + factoryOf(stack.get(entry));
      int start = skipConstructors(stack, caller, subject);
      boolean subclass = start > caller;
      Object owner = kind == Kind.ZLIB_STREAM ? zlibOf(subject) : subject;
      Resource resource =
          follow(owner, subclass ? actual.getName() : type, detail, stack, subclass ? start : 0);
      if (resource != null && kind == Kind.ZLIB_STREAM) {
        wrappings.joinSource(resource, subject);
      }
    }
  }

  private static Object zlibOf(Object stream) {
    Object inflater = JdkFields.read(stream, "inf");
    return Objects.requireNonNull(inflater == null ? JdkFields.read(stream, "def") : inflater);
  }

  /** A buffer that grows is lent again, and stays with the line that first took it. */
  private void lent(Object buffer) {
    if (open.find(buffer) == null) {
      List<StackTraceElement> stack = CallStack.read();
      String pool = buffer.getClass().getPackageName();
      int start = 0;
      while (start < stack.size() - 1 && stack.get(start).getClassName().startsWith(pool)) {
        start++;
      }
      Traceback traceback = tracebacks.tracebackOf(stack.subList(start, stack.size()));
      if (filter.test(traceback)) {
        String type = buffer.getClass().getName();
        open.add(buffer, new Opening(type, "", traceback, Threads.current().label(), true));
      }
    }
  }

  private void constructed(Object subject) {
    if (!types.isNamed(subject.getClass())) {
      return;
    }
    List<StackTraceElement> stack = CallStack.read();
    int start = skipConstructors(stack, 0, subject);
    for (int i = 1; i < start; i++) {
      if (transformer.hooksConstructorsOf(stack.get(i).getClassName())) {
        // That constructor will report it, unless it throws and there is nothing to close.
        return;
      }
    }
    if (start > 0 && firstOfApplication(stack, start) >= 0) {
      follow(subject, subject.getClass().getName(), "", stack, start);
      adopt(subject, stack.subList(start - 1, stack.size()));
    }
  }

  private void connected(Object connection, Object receiver) {
    if (!types.connects(receiver)) {
      return;
    }
    List<StackTraceElement> stack = CallStack.read();
    if (!stack.isEmpty()) {
      follow(connection, connection.getClass().getName(), "", stack, 1);
      adopt(connection, stack);
    }
  }

  /** A resource that is handed on, as from a driver to a data source, moves to the later line. */
  private @Nullable Resource follow(
      Object subject, String type, String detail, List<StackTraceElement> stack, int start) {
    List<StackTraceElement> callers = stack.subList(start, stack.size());
    Traceback traceback = tracebacks.tracebackOf(callers);
    if (filter.test(traceback)) {
      Opening opening = new Opening(type, detail, traceback, Threads.current().label(), false);
      Resource resource = open.find(subject);
      if (resource == null) {
        resource = open.add(subject, opening);
      } else {
        resource.opening = opening;
      }
      wrappings.opened(resource, callers);
      return resource;
    }
    return null;
  }

  private void adopt(Object subject, List<StackTraceElement> making) {
    Resource wrapper = open.find(subject);
    if (wrapper != null) {
      wrappings.adopt(wrapper, subject, making);
    }
  }

  /** Returns -1 if there is none, or if the JDK is loading or initializing a class for itself. */
  private static int firstOfApplication(List<StackTraceElement> stack, int from) {
    for (int i = from; i < stack.size(); i++) {
      String method = stack.get(i).getMethodName();
      if (!CallStack.isJdk(stack.get(i))) {
        return i;
      } else if (method.equals("<clinit>") || method.equals("loadClass")) {
        break;
      }
    }
    return -1;
  }

  private static int skipConstructors(List<StackTraceElement> stack, int from, Object subject) {
    int i = from;
    while (i < stack.size()
        && stack.get(i).getMethodName().equals("<init>")
        && isInHierarchy(stack.get(i).getClassName(), subject)) {
      i++;
    }
    return i;
  }

  private static boolean isInHierarchy(String className, Object subject) {
    for (Class<?> type = subject.getClass(); type != null; type = type.getSuperclass()) {
      if (type.getName().equals(className)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isRelay(StackTraceElement frame) {
    for (String prefix : RELAYS) {
      if (frame.getClassName().startsWith(prefix)) {
        return true;
      }
    }
    return false;
  }

  private static String detailOf(Object subject, Kind kind) {
    for (String field : kind.nameFields) {
      Object name = JdkFields.read(subject, field);
      if (name != null) {
        return " \"" + name + "\"";
      }
    }
    return "";
  }

  private static String factoryOf(StackTraceElement entry) {
    String owner = entry.getClassName();
    return entry.getMethodName().equals("<init>") || !owner.startsWith("java.")
        ? ""
        : " from " + owner.substring(owner.lastIndexOf('.') + 1) + "." + entry.getMethodName();
  }
}
