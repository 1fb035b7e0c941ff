package programs.hosts;

import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;

/** An agent that lets this JVM load class files from the future, after the tracer has seen them. */
public final class Backdater implements ClassFileTransformer {
  /** A major version that no JDK and no ASM knows. */
  public static final byte FUTURE = 120;

  private static final int MAJOR = 7;
  private static final byte JAVA_17 = 61;

  public static void premain(String options, Instrumentation instrumentation) {
    instrumentation.addTransformer(new Backdater(), true);
  }

  @Override
  public byte[] transform(
      ClassLoader loader, String name, Class<?> redefined, ProtectionDomain domain, byte[] bytes) {
    if (bytes[MAJOR] != FUTURE) {
      return null;
    }
    System.out.println("backdated " + name);
    byte[] older = bytes.clone();
    older[MAJOR] = JAVA_17;
    return older;
  }
}
