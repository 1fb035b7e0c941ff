package programs.service;

import dev.tracemalloc.TracemallocMXBean;
import java.lang.management.ManagementFactory;
import java.util.logging.LogManager;
import javax.management.JMX;
import javax.management.MBeanServer;
import javax.management.MBeanServerFactory;
import javax.management.ObjectName;

/** Chooses its own log manager late, as application servers do, and then uses the MXBean. */
public final class Managed {
  static Object kept;

  /** It is used only if nothing has started logging before main. */
  public static final class OwnLogs extends LogManager {}

  private Managed() {}

  public static void main(String[] args) throws Exception {
    System.setProperty("java.util.logging.manager", OwnLogs.class.getName());
    System.out.println("logs " + LogManager.getLogManager().getClass().getSimpleName());
    System.out.println("servers " + MBeanServerFactory.findMBeanServer(null).size());
    MBeanServer server = ManagementFactory.getPlatformMBeanServer();
    System.out.println("waiting");
    System.in.read();

    ObjectName name = new ObjectName(TracemallocMXBean.NAME);
    TracemallocMXBean bean = JMX.newMXBeanProxy(server, name, TracemallocMXBean.class);
    bean.stop();
    System.out.println("off " + server.getAttribute(name, "Tracing") + " " + bean.getTracedBytes());
    bean.start("frames=3");
    keep();
    boolean counted = bean.getTracedBytes() >= 5_000_000 && bean.getPeakBytes() >= 5_000_000;
    System.out.println(
        "on " + bean.getOptions() + " " + counted + " " + (bean.getTracerBytes() > 0));
    bean.snapshot(args[0]);
  }

  private static void keep() {
    kept = new byte[5_000_000]; // expect: byte[] x 1
  }
}
