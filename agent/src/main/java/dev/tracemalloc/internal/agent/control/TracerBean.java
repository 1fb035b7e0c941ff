package dev.tracemalloc.internal.agent.control;

import dev.tracemalloc.Options;
import dev.tracemalloc.Scope;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.Tracemalloc;
import dev.tracemalloc.TracemallocMXBean;
import dev.tracemalloc.internal.process.FileTemplate;
import java.io.IOException;
import java.nio.file.Path;
import javax.management.JMException;
import javax.management.MBeanOperationInfo;
import javax.management.MBeanParameterInfo;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import javax.management.StandardMBean;

/** The MXBean, on top of the API. */
final class TracerBean extends StandardMBean implements TracemallocMXBean {
  private int snapshots;

  private TracerBean() {
    super(TracemallocMXBean.class, true);
  }

  static void registerIn(Object server) throws JMException {
    ((MBeanServer) server).registerMBean(new TracerBean(), new ObjectName(NAME));
  }

  @Override
  public boolean isTracing() {
    return Tracemalloc.isTracing();
  }

  @Override
  public String getOptions() {
    return Tracemalloc.getOptions().map(Options::toString).orElse("");
  }

  @Override
  public long getTracedBytes() {
    return Tracemalloc.getTracedMemory().current();
  }

  @Override
  public long getPeakBytes() {
    return Tracemalloc.getTracedMemory().peak();
  }

  @Override
  public long getTracerBytes() {
    return Tracemalloc.getTracemallocMemory();
  }

  @Override
  public void start() {
    start("");
  }

  @Override
  public void start(String options) {
    Tracemalloc.start(Options.parse(options).withDefaultFrames(25));
  }

  @Override
  public void stop() {
    Tracemalloc.stop();
  }

  @Override
  public void resetPeak() {
    Tracemalloc.resetPeak();
  }

  @Override
  public synchronized String snapshot(String file) throws IOException {
    Scope untraced = Tracemalloc.pause();
    try {
      Snapshot snapshot = Tracemalloc.takeSnapshot();
      Path path = new FileTemplate(file).prepare(snapshot.timestamp(), ++snapshots);
      snapshot.dump(path);
      return path.toAbsolutePath().toString();
    } finally {
      untraced.close();
    }
  }

  /** JConsole would otherwise call each one p0. */
  @Override
  protected String getParameterName(
      MBeanOperationInfo operation, MBeanParameterInfo parameter, int index) {
    return operation.getName().equals("start") ? "options" : "file";
  }
}
