package dev.tracemalloc.internal.agent.resources;

import dev.tracemalloc.internal.agent.jvm.IdentityTable;
import java.lang.ref.ReferenceQueue;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The resources that are neither closed nor reported, by the identity of their objects. */
final class OpenResources {
  /** Gets those that were collected while open. */
  final ReferenceQueue<Object> queue = new ReferenceQueue<>();

  private final Map<Object, Resource> resources = new ConcurrentHashMap<>();

  Resource add(Object subject, Resource.Opening opening) {
    Resource resource = new Resource(subject, opening, queue);
    resources.put(resource, resource);
    return resource;
  }

  @Nullable Resource find(Object subject) {
    return resources.isEmpty() ? null : resources.get(new IdentityTable.Lookup(subject));
  }

  void close(Resource resource) {
    resource.closed = true;
    resource.clear();
    resources.remove(resource);
  }

  void remove(Resource resource) {
    resources.remove(resource);
  }

  List<Resource> all() {
    return new ArrayList<>(resources.values());
  }
}
