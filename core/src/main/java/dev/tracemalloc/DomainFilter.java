package dev.tracemalloc;

/**
 * Keeps or drops the traces of one domain.
 *
 * @param inclusive true to keep the domain, false to drop it
 * @param domain 0 for the Java heap, 1 for native memory, 2 for mapped files, else a caller's own
 */
public record DomainFilter(boolean inclusive, int domain) implements TraceFilter {
  /** Keeps the traces of this domain. */
  public static DomainFilter include(int domain) {
    return new DomainFilter(true, domain);
  }

  /** Drops the traces of this domain. */
  public static DomainFilter exclude(int domain) {
    return new DomainFilter(false, domain);
  }

  @Override
  public boolean matches(int domain, Traceback traceback) {
    return domain == this.domain;
  }
}
