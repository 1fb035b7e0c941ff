package dev.tracemalloc.internal.agent.control;

import dev.tracemalloc.internal.agent.record.ThreadState;
import dev.tracemalloc.internal.agent.record.Threads;
import java.lang.instrument.Instrumentation;
import java.lang.reflect.Field;
import java.util.function.Consumer;
import jdk.internal.misc.Unsafe;

/**
 * Registers the MXBean once the application has the platform's MBean server. Creating that server
 * starts logging, and fixes both before the application could choose its own. This class names no
 * type of JMX, whose module may be absent.
 */
public final class BeanRegistration implements Consumer<Object> {
  private static final String FACTORY = "java.lang.management.ManagementFactory";

  /** Registers now if the server was created before the agent came. */
  public void catchUp(Instrumentation instrumentation) {
    Unsafe unsafe = Unsafe.getUnsafe();
    for (Class<?> type : instrumentation.getAllLoadedClasses()) {
      if (type.getName().equals(FACTORY)) {
        for (Field field : type.getDeclaredFields()) {
          if (field.getName().equals("platformMBeanServer")) {
            Object server =
                unsafe.getReferenceVolatile(
                    unsafe.staticFieldBase(field), unsafe.staticFieldOffset(field));
            if (server != null) {
              accept(server);
            }
          }
        }
      }
    }
  }

  @Override
  public void accept(Object server) {
    ThreadState thread = Threads.current();
    thread.mute();
    try {
      TracerBean.registerIn(server);
    } catch (Exception | LinkageError | VirtualMachineError e) {
      // The application asked for its server, and must get it even if that refuses this bean.
    } finally {
      thread.unmute();
    }
  }
}
